import { testedAddon } from '../../src/kernel/choose-engine.js';
import { wasmEngine } from '../../src/kernel/wasm-engine.js';

const addon = process.env.VERIMAT_ENGINE === 'native' ? testedAddon() : undefined;
if (typeof addon === 'string') throw new Error(`the native engine was asked for, but ${addon}`);

/** The native engine in a run that asks for it, and otherwise WebAssembly. */
export const SIMD_ENGINE = (threads) => wasmEngine(threads, addon);

/** An engine that has done enough work to start its threads, and for them to have joined in. */
export function busyEngine(make, threads) {
  const [engine, n] = [make(threads), 400];
  engine.reserve(2 * n * n).fill(1, engine.start);
  for (const began = performance.now(); threads > 1 && performance.now() - began < 200;)
    engine.multiply(engine.start + n * n, n, 0, engine.start, n, engine.start, n, n, n, n);
  return engine;
}
