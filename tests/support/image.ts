import { chmodSync, chownSync, cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import dockerignore from '@balena/dockerignore';
import { DockerfileParser } from 'dockerfile-ast';
import { succeed } from './command.ts';

const isRoot = process.getuid?.() === 0;

function copyContext(to: string) {
  const rules = readFileSync('.dockerignore', 'utf8');
  const ignored = dockerignore({ ignorecase: false }).add(rules);
  // Docker looks inside an ignored folder when a rule makes an exception there.
  const isWanted = (path) => !ignored.ignores(path) || rules.includes(`\n!${path}/`);
  const filter = (path) => isWanted(relative('.', path));
  for (const name of readdirSync('.')) cpSync(name, join(to, name), { recursive: true, filter });
}

/**
 * Carries out the Dockerfile without Docker, on this machine's Node, with a folder under `top` as each stage's root.
 * An instruction that it does not know is an error, so that none goes untried.
 */
export async function buildImage(top: string) {
  chmodSync(top, 0o755);
  const image = { cwd: '', env: {}, user: [0, 0], entrypoint: [], command: [], healthCheck: [] };
  let root;
  for (const step of DockerfileParser.parse(readFileSync('Dockerfile', 'utf8')).getInstructions()) {
    const text = step.getArgumentsContent();
    const words = text.split(/\s+/);
    const flags = Object.fromEntries((step.getFlags?.() ?? []).map((flag) => [flag.getName(), flag.getValue()]));
    const list = () => JSON.parse(text.slice(text.indexOf('[')));
    const actions = {
      ARG() {},
      EXPOSE() {},
      FROM: () => (root = join(top, words[2] ?? 'image')),
      WORKDIR: () => mkdirSync((image.cwd = join(root, text)), { recursive: true }),
      RUN: () => succeed(['sh', '-c', text], { cwd: image.cwd, env: { npm_config_prefer_offline: 'true' } }),
      COPY() {
        const target = join(image.cwd, words[1]);
        if (!flags.from) return words[0] === '.' && copyContext(target);
        cpSync(join(top, flags.from, words[0]), target, { recursive: true, verbatimSymlinks: true });
        if (flags.chown && isRoot) chownSync(target, ...flags.chown.split(':').map(Number));
      },
      ENV: () => Object.assign(image.env, Object.fromEntries(words.map((pair) => pair.split('=')))),
      USER: () => (image.user = text.split(':').map(Number)),
      HEALTHCHECK: () => (image.healthCheck = list()),
      ENTRYPOINT: () => (image.entrypoint = list()),
      CMD: () => (image.command = list()),
    };
    await actions[step.getKeyword()]();
  }
  const [uid, gid] = image.user;
  /** The options with which to start a program as the container would. */
  const inside = (env) => ({ cwd: image.cwd, env: { ...image.env, ...env }, ...(isRoot && { uid, gid }) });
  return { ...image, inside };
}
