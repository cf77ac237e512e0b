import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium, serve } from './browser.js';
import { usePlayground } from './page.js';

const open = usePlayground();
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

async function listening(listener?: RequestListener): Promise<{ server: Server; port: number }> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, port: (server.address() as AddressInfo).port };
}

test('the server takes PORT if it is free, and another if not', async () => {
  const { server, port } = await listening();
  const moved = await serve(port);
  onTestFinished(async () => void (await moved.stop()));
  expect(moved.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(moved.url).not.toContain(`:${port}/`);
  expect((await fetch(`${moved.url}worker.js`)).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect((await fetch(`${moved.url}package.json`)).status).toBe(404);

  await once(server.close(), 'close');
  const asked = await serve(port);
  await asked.stop();
  expect(asked.url).toBe(`http://127.0.0.1:${port}/`);
  await expect(serve(70000)).rejects.toThrow('PORT must be');
});

test('the built files work from a sub-path of a plain static host', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'verimat-playground-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(spawnSync(process.execPath, ['scripts/playground.js', '--build', folder]).status).toBe(0);
  const { port } = await listening(({ url = '' }, response) => {
    if (!url.startsWith('/some/path/')) return void response.writeHead(404).end();
    const name = url.slice('/some/path/'.length) || 'index.html';
    response.writeHead(200, { 'Content-Type': TYPES[extname(name)] }).end(readFileSync(join(folder, name)));
  });
  const p = await open({}, `http://127.0.0.1:${port}/some/path/`);
  expect((await p.cells())[1]).toEqual(['-120']);
});

test('a missing Chromium is named, with what to do', () => {
  expect(() => findChromium({ PATH: tmpdir() })).toThrow(/no Chromium on PATH.*VERIMAT_CHROMIUM/);
});
