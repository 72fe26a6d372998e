import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { execute, succeed } from '../support/command.ts';
import { removeFolder, scratchFolder } from '../support/data-folder.ts';

const TSC = [process.execPath, resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext'];

describe("installed from npm pack's tarball", { tags: 'slow' }, () => {
  let cwd;

  beforeAll(async () => {
    cwd = scratchFolder();
    await succeed(['npm', 'pack', '--pack-destination', cwd]);
    const [tarball] = readdirSync(cwd);
    await succeed(['npm', 'install', '--prefix', cwd, '--prefer-offline', '--no-audit', `./${tarball}`], { cwd });
  }, 900_000);

  afterAll(() => removeFolder(cwd));

  async function compileAndRun(name, source) {
    writeFileSync(join(cwd, `${name}.mts`), source);
    await succeed([...TSC, `${name}.mts`], { cwd });
    return (await succeed([process.execPath, `${name}.mjs`], { cwd })).trimEnd().split('\n');
  }

  test.each(['scheduler', 'tiles', 'sessions'])("%s's example prints what its README says", async (name) => {
    const readme = readFileSync(join(cwd, 'node_modules/tutti-live/dist/libraries', `${name}.md`), 'utf8');
    const [, example] = /```ts\n(.*?)```/s.exec(readme);
    const promised = [...example.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, printed]) => printed);
    expect(await compileAndRun(name, example)).toEqual(promised);
  });

  test('the libraries share one Fraction', async () => {
    const source = `
      import { Fraction } from 'tutti-live/scheduler';
      import { Tile } from 'tutti-live/tiles';
      console.log(Tile.delay(Fraction.of(2)).duration.known instanceof Fraction);`;
    expect(await compileAndRun('shared', source)).toEqual(['true']);
  });

  test('a wrong call does not compile', async () => {
    writeFileSync(join(cwd, 'wrong.mts'), `import { analyse } from 'tutti-live/sessions';\nanalyse('play 60', '');`);
    expect((await execute([...TSC, 'wrong.mts'], { cwd })).output).toContain("parameter of type 'Parser'");
  });
});
