/** Starts the playground's own server and a Chromium, for a file of tests. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

export function findChromium({ VERIMAT_CHROMIUM, PATH = '' }: NodeJS.ProcessEnv = process.env): string {
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (VERIMAT_CHROMIUM ? [VERIMAT_CHROMIUM] : onPath).find((path) => existsSync(path));
  if (found) return found;
  const where = VERIMAT_CHROMIUM ? `at ${VERIMAT_CHROMIUM}` : 'on PATH';
  throw new Error(
    `There is no Chromium ${where}. Install it (apt-get install chromium), or set VERIMAT_CHROMIUM to its path.`,
  );
}

export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

export interface Served {
  readonly url: string;
  readonly stop: () => Promise<unknown>;
}

export function serve(port: number = 0): Promise<Served> {
  const child = spawn(process.execPath, ['scripts/playground.js'], { env: { ...process.env, PORT: String(port) } });
  const stop = (): Promise<unknown> => (child.kill(), once(child, 'exit'));
  let said = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (said += chunk));
    child.stdout.on('data', (chunk) => resolve({ url: /http:\S+/.exec(String(chunk))![0], stop }));
    child.on('exit', () => reject(new Error(said)));
  });
}
