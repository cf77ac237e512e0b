/** Picks the quickest engine that works here, or the one that `VERIMAT_ENGINE` names. */
import { InputError } from '../errors.js';
import type { Engine, EngineName } from './engine.js';
import { host, setting } from './host.js';
import { loadAddon, type Addon } from './native/addon.js';
import { plainEngine } from './plain-engine.js';
import { faultOf } from './self-test.js';
import { wasmEngine } from './wasm-engine.js';

export function forcedEngine(): EngineName | undefined {
  const name = setting('VERIMAT_ENGINE');
  if (name === undefined || name === 'js' || name === 'wasm' || name === 'native') return name;
  throw new InputError(`VERIMAT_ENGINE must be js, wasm or native, but is ${JSON.stringify(name)}`);
}

/** The native product once it has passed the self-test, or else why it cannot be used. */
export function testedAddon(load: () => Addon = loadAddon): Addon | string {
  try {
    const addon = load();
    const fault = faultOf(wasmEngine(1, addon));
    return fault ? `it failed the test of ${fault}` : addon;
  } catch (error) {
    return (error as Error).message;
  }
}

let native: Addon | string | undefined;

function nativeProduct(isForced: boolean): Addon | undefined {
  if (native === undefined && typeof (native = testedAddon()) === 'string' && isForced)
    host()?.emitWarning(`verimat cannot use its native engine, since ${native}; run "verimat engine build"`);
  return typeof native === 'string' ? undefined : native;
}

export function bestEngine(threads: number): Engine {
  const forced = forcedEngine();
  const addon = forced === 'js' || forced === 'wasm' ? undefined : nativeProduct(forced === 'native');
  for (const count of forced === 'js' ? [] : new Set([threads, 1])) {
    try {
      return wasmEngine(count, addon);
    } catch {
      continue;
    }
  }
  return plainEngine();
}
