import { isModelFile } from '../contract/file-names';
import type { Choice, Grant } from '../contract/host';

const grantOf = (file: File): Grant => ({ path: file.name, writable: false, signature: URL.createObjectURL(file) });

/** A model and its .3dm may be chosen together. */
export function choiceOf(list: FileList | null | undefined): Choice | undefined {
  const files = [...(list ?? [])];
  const model = files.find(({ name }) => isModelFile(name));
  const source = files.find((file) => file !== model);
  if (model) return { file: grantOf(model), source: source && grantOf(source) };
  return source && { file: grantOf(source) };
}

export function chooseFiles(accept: string): Promise<Choice | undefined> {
  return new Promise((done) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
    input.addEventListener('change', () => done(choiceOf(input.files)));
    input.addEventListener('cancel', () => done(undefined));
    input.click();
  });
}

export function download(name: string, contents: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
