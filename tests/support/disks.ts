// Small disks of a test's own. Mounting one needs Linux and root.
import { execFileSync } from 'node:child_process';
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder, scratchFolder } from './data-folder.ts';

export const MAY_MOUNT = process.platform === 'linux' && process.getuid() === 0;

const run = (program, ...args) => execFileSync(program, args, { stdio: 'pipe' });

/** An ext4 file system in a file. It commits nothing by the clock, so only what is flushed reaches the disk soon. */
export function makeDisk(megabytes) {
  const scratch = scratchFolder();
  const [image, top] = [join(scratch, 'image'), join(scratch, 'top')];
  writeFileSync(image, '');
  truncateSync(image, megabytes * 2 ** 20);
  mkdirSync(top);
  run('mkfs.ext4', '-q', '-m', '0', image);
  const mount = () => run('mount', '-o', 'loop,commit=600,noauto_da_alloc', image, top);
  mount();
  return {
    top,
    /** From this instant nothing more reaches the disk, neither data nor journal, and every call fails. */
    cutPower: () => run('xfs_io', '-x', '-c', 'shutdown', top),
    powerOn() {
      run('umount', top);
      mount();
    },
    remove() {
      run('umount', '--lazy', top);
      removeFolder(scratch);
    },
  };
}
