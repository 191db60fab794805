import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, it, onTestFinished, vi } from 'vitest';
import { projectOf } from '../../../app/files/open';
import { diskFiles } from '../../../app/solver/disk';
import { signGrant } from '../../../app/solver/signature';
import { example } from '../scratch';

it('a source on a share is refused without one look at the disk', async () => {
  const looks = (['existsSync', 'readdirSync', 'statSync'] as const).map((name) =>
    vi.spyOn(fs, name).mockReturnValue(undefined as never),
  );
  syncBuiltinESMExports();
  onTestFinished(() => {
    for (const look of looks) look.mockRestore();
    syncBuiltinESMExports();
  });
  const [model, onSource] = [example('a.batten.json'), vi.fn()];
  const sourceOf = (source: string) => diskFiles('secret').sourceOf(signGrant('secret', model, false), source);

  const source = String.raw`\\office.invalid\jobs\a.3dm`;
  await expect(projectOf({ batten: 1, source }, model, { onSource })).rejects.toMatchObject({
    code: 'unreadable-file',
    message: expect.stringMatching(/^source: .*"office\.invalid".*BATTEN_TRUSTED_HOSTS/),
  });
  expect(sourceOf(source)).toBeUndefined();
  for (const look of [...looks, onSource]) expect(look).not.toHaveBeenCalled();

  looks[0].mockReturnValue(true as never);
  expect(sourceOf('local.3dm')?.path).toBe(example('local.3dm'));
});
