// Drives Debian's Chromium, Firefox and WebKitGTK. Playwright drives only its own builds of the last two.
import { execSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { removeFolder, scratchFolder } from './data-folder.ts';

export const ENGINES = ['chromium', 'firefox', 'webkit'] as const;
export type Engine = (typeof ENGINES)[number];

/** It leads to loopback, and is not a secure origin, as a teacher's laptop is not. */
export const PLAIN_HOST = 'classroom.test';

/** Where .ci/run puts Firefox's driver. */
const PATH = `${process.env.PATH}:${resolve('.cache/geckodriver/bin')}`;

const SELECT_ALL = '\uE009a\uE000';

const pathOf = (command: string): string => execSync(command, { encoding: 'utf8' }).trim();

const DRIVERS: Record<Engine, { command: (port: number) => string; capabilities: () => object }> = {
  chromium: {
    command: (port) => `chromedriver --port=${port}`,
    capabilities: () => ({
      'goog:chromeOptions': { args: ['--headless', '--no-sandbox', '--disable-gpu', '--no-proxy-server'] },
    }),
  },
  firefox: {
    command: (port) => `geckodriver --port ${port} --websocket-port 0`,
    capabilities: () => ({
      'moz:firefoxOptions': {
        binary: pathOf('command -v firefox-esr'),
        args: ['-headless'],
        prefs: { 'network.proxy.type': 0 },
      },
    }),
  },
  webkit: {
    command: (port) => `xvfb-run -a -s '-screen 0 1400x900x24' WebKitWebDriver --port=${port}`,
    capabilities: () => ({
      'webkitgtk:browserOptions': {
        binary: pathOf('ls /usr/lib/*/webkit2gtk-4.*/MiniBrowser | tail -n 1'),
        args: ['--automation'],
      },
    }),
  },
};

const WEBKIT_WITHOUT_A_DESKTOP = {
  WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1',
  WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  GIO_USE_PROXY_RESOLVER: 'dummy',
};

/** Tries until it gets something, and names what it was waiting for if it never does. */
export async function until<Value>(attempt: () => Value | Promise<Value>, what: string): Promise<NonNullable<Value>> {
  let reason: unknown;
  for (const end = Date.now() + 60_000; Date.now() < end; await delay(200)) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (error) {
      reason = error;
    }
  }
  throw new Error(`Waited a minute for ${what}.`, { cause: reason });
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** One window of a real browser. Elements are found by XPath, and are waited for. */
export class DrivenBrowser {
  private session = '';

  private constructor(
    readonly engine: Engine,
    /** It leads a session, to which all of the browser's processes belong. */
    readonly driver: ChildProcess,
    private readonly port: number,
    private readonly home: string,
  ) {}

  static async start(engine: Engine, environment: Record<string, string> = {}): Promise<DrivenBrowser> {
    const [home, port] = [scratchFolder(), await freePort()];
    const hosts = join(home, 'hosts');
    writeFileSync(hosts, `127.0.0.1 localhost ${PLAIN_HOST}\n`);
    // WebKit has no setting for a name, so each browser gets a hosts file of its own.
    const script = `mount --bind ${hosts} /etc/hosts && exec ${DRIVERS[engine].command(port)}`;
    const folders = { HOME: home, XDG_RUNTIME_DIR: home, TMPDIR: home };
    const driver = spawn('unshare', [process.getuid?.() === 0 ? '-m' : '-rm', 'sh', '-c', script], {
      env: { ...process.env, PATH, ...WEBKIT_WITHOUT_A_DESKTOP, ...folders, ...environment },
      detached: true,
      stdio: 'ignore',
    });
    const browser = new DrivenBrowser(engine, driver, port, home);
    try {
      await until(() => browser.call('/status'), `${engine}'s driver, which .ci/run installs`);
      const capabilities = { alwaysMatch: DRIVERS[engine].capabilities() };
      const { sessionId } = await browser.call<{ sessionId: string }>('/session', { capabilities });
      browser.session = `/session/${sessionId}`;
      await browser.call('/window/rect', { width: 1366, height: 850 });
      await browser.call('/timeouts', { script: 120_000 });
    } catch (error) {
      browser.close();
      throw error;
    }
    return browser;
  }

  async open(url: string): Promise<void> {
    await this.call('/url', { url });
  }

  async find(xpath: string): Promise<string> {
    const found = await until(() => this.call<object>('/element', { using: 'xpath', value: xpath }), xpath);
    return `/element/${String(Object.values(found)[0])}`;
  }

  async click(xpath: string): Promise<void> {
    await until(() => this.find(xpath).then((element) => this.call(`${element}/click`, {}).then(() => true)), xpath);
  }

  press(button: string): Promise<void> {
    return this.click(`//button[normalize-space()="${button}" or @aria-label="${button}"]`);
  }

  async type(xpath: string, text: string): Promise<void> {
    await this.call(`${await this.find(xpath)}/value`, { text });
  }

  async replace(xpath: string, text: string): Promise<void> {
    await this.type(xpath, SELECT_ALL);
    await this.type(xpath, text);
  }

  /** The script is a function's body. A promise that it returns is waited for. */
  evaluate<Value>(script: string, ...args: unknown[]): Promise<Value> {
    return this.call('/execute/sync', { script, args });
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.call<string>('/screenshot'), 'base64');
  }

  /** From a join link to the editor. */
  async join(url: string, name: string): Promise<void> {
    await this.open(url);
    await this.type('//input[@name="name"]', name);
    await this.press('Join');
    await this.click(OWN_EDITOR);
  }

  close(): void {
    const { pid, exitCode } = this.driver;
    if (pid !== undefined && exitCode === null) process.kill(-pid, 'SIGKILL');
    removeFolder(this.home);
  }

  private async call<Value>(path: string, body?: object): Promise<Value> {
    const request = body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const reply = await fetch(`http://127.0.0.1:${this.port}${this.session}${path}`, request);
    const { value } = (await reply.json()) as { value: Value };
    if (!reply.ok) throw new Error(`${this.engine}: ${JSON.stringify(value)}`);
    return value;
  }
}

export const OWN_EDITOR = '//*[@role="textbox" and @aria-label="Your part"]';
