import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { GRASSHOPPER_FILE, isFromGrasshopper } from '../contract/grasshopper';
import { draft as draftSchema, type Draft, type Grant } from '../contract/host';
import { grantToRead, grantToWrite, pathOf } from './grants';
import { readUserData, userPath, writeUserData } from './user-data';

const FOLDER = 'recovery';

/** Each window keeps its draft under its process's id, so one that is still running is never taken for a crash. */
const newName = (): string => join(FOLDER, `${process.pid} ${randomUUID()}.json`);

let own = newName();

/** A stored signature is never trusted, so a draft opens whatever its release called that key. */
const storedGrant = z.object({ path: z.string(), writable: z.boolean() });
const storedDraft = draftSchema.extend({ file: storedGrant, source: storedGrant.optional() });
let offered: string | undefined;

export function keepDraft(draft: Draft | null): void {
  if (!draft) return rmSync(userPath(own), { force: true });
  // The next run signs these paths afresh, so they must be genuine now.
  for (const grant of [draft.file, draft.source]) if (grant && !isFromGrasshopper(grant)) pathOf(grant);
  writeUserData(own, draft);
}

/** Leaves the draft of a window that crashed for its successor to find. */
export function abandonDraft(): void {
  own = newName();
}

export function recoveredDraft(): Draft | undefined {
  const names = existsSync(userPath(FOLDER)) ? readdirSync(userPath(FOLDER)) : [];
  for (const name of names.filter((name) => !isRunningElsewhere(parseInt(name)))) {
    const { data } = storedDraft.safeParse(readUserData(join(FOLDER, name)));
    if (!data) continue;
    offered = join(FOLDER, name);
    return { input: data.input, file: signedAgain(data.file), source: data.source && signedAgain(data.source) };
  }
  return undefined;
}

export function dropRecovered(): void {
  if (offered) rmSync(userPath(offered), { force: true });
}

function signedAgain({ path, writable }: z.output<typeof storedGrant>): Grant {
  if (path === GRASSHOPPER_FILE.path) return GRASSHOPPER_FILE;
  return writable ? grantToWrite(path) : grantToRead(path);
}

function isRunningElsewhere(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
