import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];
const DOWNLOAD_LIMIT_MS = 180_000;

function candidates(): string[] {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((dir) => COMMANDS.map((name) => join(dir, name)));
  const onWindows = WINDOWS_FOLDERS.map((name) =>
    join(process.env[name] ?? '', 'Google', 'Chrome', 'Application', 'chrome.exe'),
  );
  return [
    ...onPath,
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...onWindows,
    chromium.executablePath(),
  ];
}

// Ubuntu installs a `chromium-browser` that only says to get the snap. Windows opens a window when asked its version.
const works = (file: string): boolean =>
  existsSync(file) && (process.platform === 'win32' || spawnSync(file, ['--version']).status === 0);

function downloadPlaywrights(): string | undefined {
  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  spawnSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { timeout: DOWNLOAD_LIMIT_MS });
  return [chromium.executablePath()].find(works);
}

async function unpackFromNpm(): Promise<string> {
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** The path of a Chrome or Chromium: `CHROME_PATH`, an installed one, Playwright's own, or the one from npm. */
export async function findBrowser(): Promise<string> {
  // Kept in the environment, so that Playwright's workers do not search again.
  return (process.env.CHROME_PATH ??= candidates().find(works) ?? downloadPlaywrights() ?? (await unpackFromNpm()));
}

/** Keeps the browser from calling home. */
export const QUIET_BROWSER = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];
