/** Finds and loads the native product that `verimat engine build` has compiled. */
import type { Multiply } from '../engine.js';
import { host, setting } from '../host.js';
import { NATIVE_VERSION } from '../wasm/binary.js';

export interface Addon {
  readonly path: string;
  /** Doubles in the widest vector that it uses on this processor. */
  readonly lanes: number;
  multiply(heap: Float64Array, scratch: number, ...numbers: Parameters<Multiply>): void;
}

/** Throws outside Node. The name changes with the source, so no release loads the build of another. */
export function addonPath(): string {
  const node = host();
  if (!node || node.versions.deno || node.versions.bun) throw new Error('it needs Node 20.16 or later');
  const { join, resolve } = node.getBuiltinModule('node:path');
  const cache = (): string => setting('XDG_CACHE_HOME') ?? join(node.getBuiltinModule('node:os').homedir(), '.cache');
  const folder = setting('VERIMAT_ENGINE_DIR') ?? join(cache(), 'verimat');
  return resolve(folder, `engine-${NATIVE_VERSION}-${node.platform}-${node.arch}.node`);
}

/** The build writes this beside the file. It tells of damage, which could end the process before any test ran. */
export function checksumOf(bytes: Uint8Array): string {
  // Fowler, Noll and Vo's hash spares every start the loading of node:crypto.
  let hash = 0x811c9dc5;
  for (let k = 0; k < bytes.length; k++) hash = Math.imul(hash ^ bytes[k], 0x01000193);
  return `${bytes.length} ${hash >>> 0}`;
}

export const checksumPath = (path: string): string => `${path}.sum`;

/** Throws an error that says why, if there is none to use. */
export function loadAddon(path: string = addonPath()): Addon {
  const files = process.getBuiltinModule('node:fs');
  const found = files.statSync(path, { throwIfNoEntry: false });
  if (!found) throw new Error('it is not built');
  if ((found.uid !== 0 && found.uid !== process.getuid?.()) || (found.mode & 0o022) !== 0)
    throw new Error('another user could have changed its file');
  if (files.readFileSync(checksumPath(path), 'utf8') !== checksumOf(files.readFileSync(path)))
    throw new Error('its file is damaged');
  const addon = { exports: { path } };
  process.dlopen(addon, path);
  return addon.exports as Addon;
}
