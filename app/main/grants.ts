import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { isModelFile } from '../contract/file-names';
import type { Grant } from '../contract/host';
import { grantedPath, signGrant } from '../solver/signature';

export const SECRET = randomBytes(32).toString('hex');

export const grantToRead = (path: string): Grant => signGrant(SECRET, resolve(path), false);
export const grantToWrite = (path: string): Grant => signGrant(SECRET, resolve(path), true);

/** A model is saved back to where it came from. A designer's .3dm never is. */
export const grantToOpen = (path: string): Grant => (isModelFile(path) ? grantToWrite(path) : grantToRead(path));

/** Throws unless this process made the grant. */
export const pathOf = (grant: Grant): string => grantedPath(SECRET, grant, 'read');
