import { BattenError } from '../../src/messages/problems';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you do not have permission',
  EPERM: 'you do not have permission, or another program has it open',
  EBUSY: 'another program has it open; close it there and try again',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'the file would be larger than is allowed there',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its symbolic links form a loop',
};

/** The system's refusal in plain words. */
export function fileFailure(action: 'read' | 'write', path: string, error: unknown): BattenError {
  if (error instanceof BattenError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new BattenError('unreadable-file', `Cannot ${action} "${path}": ${CAUSES[code] ?? message}.`);
}

export function writing<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw fileFailure('write', path, error);
  }
}
