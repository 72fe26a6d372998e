import { expect, onTestFinished, test, vi } from 'vitest';
import { removeFolder, scratchFolder } from '../../../../../tests/support/data-folder.ts';
import { FolderInUse, lockFolder } from './folder-lock.ts';

test.skipIf(process.platform === 'win32')("macOS's lock holds whatever TMPDIR each process has", async () => {
  const folder = scratchFolder();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  const lock = await lockFolder(folder);
  onTestFinished(() => {
    lock.release();
    platform.mockRestore();
    vi.unstubAllEnvs();
    removeFolder(folder);
  });
  vi.stubEnv('TMPDIR', folder);
  await expect(lockFolder(folder)).rejects.toThrow(FolderInUse);
});
