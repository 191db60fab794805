import { createHmac } from 'node:crypto';
import { BattenError } from '../../src/messages/problems';
import type { Grant } from '../contract/host';

/** Main and the solver share `secret`. The window never sees it, so it can only hand back what it was given. */
export function signGrant(secret: string, path: string, writable: boolean): Grant {
  return { path, writable, signature: createHmac('sha256', secret).update(`${writable} ${path}`).digest('hex') };
}

/** The path of a grant that main really made for this use. */
export function grantedPath(secret: string, grant: Grant, use: 'read' | 'write'): string {
  const genuine = grant.signature === signGrant(secret, grant.path, grant.writable).signature;
  if (genuine && (use === 'read' || grant.writable)) return grant.path;
  throw new BattenError('unreadable-file', `Batten may not ${use} ${grant.path}: choose it in a dialog first.`);
}
