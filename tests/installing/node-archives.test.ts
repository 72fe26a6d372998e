import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { create } from 'tar';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { nodeFor, sha256 } from '../../scripts/bundle/node.ts';
import { PLATFORMS } from '../../scripts/bundle/systems.ts';
import { removeFolder, scratchFolder } from '../support/data-folder.ts';

const portable = (machine) => `4d5a${'00'.repeat(58)}4000000050450000${machine}`;
/** Each of Node's archives, and how its program begins. */
const RELEASED = {
  'windows-x64': ['node-v22.1.0-win-x64', portable('6486')],
  'windows-arm64': ['node-v22.1.0-win-arm64', portable('64aa')],
  'macos-x64': ['node-v22.1.0-darwin-x64', 'cffaedfe07000001'],
  'macos-arm64': ['node-v22.1.0-darwin-arm64', 'cffaedfe0c000001'],
  'linux-x64': ['node-v22.1.0-linux-x64', `7f454c46${'00'.repeat(14)}3e00`],
  'linux-arm64': ['node-v22.1.0-linux-arm64', `7f454c46${'00'.repeat(14)}b700`],
};
const programOf = (name) => Buffer.from(RELEASED[name][1].padEnd(400_000, '0'), 'hex');
const platform = (wanted) => PLATFORMS.find(({ name }) => name === wanted);

const folder = scratchFolder();
const mirror = createServer(({ url }, response) => response.end(readFileSync(join(folder, url))));
const address = () => `http://127.0.0.1:${mirror.address().port}`;

beforeAll(async () => {
  for (const [name, [top]] of Object.entries(RELEASED)) {
    const file = `${top}.${name.startsWith('windows') ? 'zip' : 'tar.gz'}`;
    if (name.startsWith('windows')) {
      writeFileSync(
        join(folder, file),
        zipSync({ [top]: { 'node.exe': programOf(name), LICENSE: Buffer.from('MIT') } }),
      );
    } else {
      mkdirSync(join(folder, top, 'bin'), { recursive: true });
      writeFileSync(join(folder, top, 'bin', 'node'), programOf(name));
      writeFileSync(join(folder, top, 'LICENSE'), 'MIT');
      await create({ file: join(folder, file), cwd: folder, gzip: true }, [top]);
    }
    appendFileSync(join(folder, 'SHASUMS256.txt'), `${sha256(readFileSync(join(folder, file)))}  ${file}\n`);
  }
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => {
  mirror.close();
  removeFolder(folder);
});

test.each(Object.keys(RELEASED))(
  "%s gets its own Node, from a release's address or a folder of archives",
  async (name) => {
    for (const source of [address(), folder]) {
      const { program, licence } = await nodeFor(platform(name), source);
      expect([program.equals(programOf(name)), `${licence}`]).toEqual([true, 'MIT']);
    }
  },
);

test("an archive that does not match its sum, and another system's Node, are refused", async () => {
  appendFileSync(join(folder, 'node-v22.1.0-linux-x64.tar.gz'), '\0');
  await expect(nodeFor(platform('linux-x64'), address())).rejects.toThrow('does not match its sum');
  await expect(nodeFor(platform('linux-arm64'), join(folder, 'node-v22.1.0-darwin-arm64'))).rejects.toThrow(
    'is for macos-arm64, not for linux-arm64',
  );
});
