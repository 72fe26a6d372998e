import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, scratchFolder } from '../../../../../tests/support/data-folder.ts';
import { spawnServer, startServer } from '../../../../../tests/support/serve.ts';
import { classAddresses } from '../../base/network/addresses.ts';

function scratch() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

async function refusal(args, env = {}) {
  const { status, output } = await spawnServer(args, env).ended;
  expect(output).not.toMatch(/\n\s+at /);
  return [status, output];
}

test('a first start prints its links; the folder is locked while it runs, and free after kill -9; the command resets a password', async () => {
  const args = ['--port', '0', '--demo', '--data', join(scratch(), 'new folder')];
  const first = await startServer(args);
  onTestFinished(() => first.stop());
  expect((await fetch(`http://127.0.0.1:${first.port()}/healthz`)).status).toBe(200);
  expect(first.output()).toMatch(/^Join: http:\/\/127\.0\.0\.1:\d+\/join\/\w+$/m);
  expect([first.path('set-up'), first.path('sign-in')]).toEqual([expect.any(String), expect.any(String)]);
  expect(await refusal(args)).toEqual([1, expect.stringContaining('Another Tutti is already using the data folder')]);

  await first.stop('SIGKILL');
  const second = await startServer(args);
  expect(second.path('join')).toBe(first.path('join'));
  const post = (server, path, body) =>
    fetch(`http://127.0.0.1:${server.port()}/api${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const account = { name: 'Teacher', email: 'head@school.example', password: 'correct horse' };
  expect((await post(second, '/teachers', { ...account, token: second.path('set-up').split('/').at(-1) })).status).toBe(
    200,
  );
  expect((await second.stop('SIGINT')).status).toBe(0);

  const { DATABASE_URL, ...env } = process.env;
  const printed = execFileSync(
    process.execPath,
    ['--liftoff-only', 'bin/tutti.js', 'reset-password', 'Head@school.example', ...args.slice(-2)],
    { env },
  );
  const third = await startServer(args);
  onTestFinished(() => third.stop());
  expect(
    (await post(third, '/password', { token: /set-up\/(\w+)/.exec(printed)[1], password: 'another horse' })).status,
  ).toBe(200);
});

test('a busy port gets a plain message', async () => {
  const blocker = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void blocker.close());
  await once(blocker, 'listening');
  const { port } = blocker.address();
  expect(await refusal(['--port', `${port}`, '--data', scratch()])).toEqual([
    1,
    expect.stringContaining(`Port ${port} is already in use`),
  ]);
});

test('wrong settings are named', async () => {
  const file = join(scratch(), 'file');
  writeFileSync(file, '');
  expect(await refusal(['--port', 'eighty'])).toEqual([2, expect.stringContaining('not "eighty"')]);
  expect(await refusal(['--prot', '1'])).toEqual([2, expect.stringContaining('--prot')]);
  expect(await refusal(['--port', '0', '--data', file])).toEqual([1, expect.stringContaining('a file is in the way')]);
  expect(await refusal(['--port', '0'], { DATABASE_URL: 'mysql://x' })).toEqual([
    1,
    expect.stringContaining('must look like postgres://'),
  ]);
});

test("the class is given the school network's address before a virtual one, and never a private-to-this-machine one", () => {
  const ipv4 = (address, internal = false) => [{ family: 'IPv4', address, internal }];
  const interfaces = {
    lo: ipv4('127.0.0.1', true),
    docker0: ipv4('198.51.100.1'),
    eth0: ipv4('169.254.3.4'),
    wlan0: [...ipv4('192.0.2.7'), { family: 'IPv6', address: 'fe80::1', internal: false }],
  };
  expect(classAddresses({ address: '0.0.0.0', port: 3000 }, interfaces)).toEqual([
    'http://192.0.2.7:3000',
    'http://198.51.100.1:3000',
  ]);
  expect(classAddresses({ address: '127.0.0.1', port: 3000 }, interfaces)).toEqual([]);
});
