import { readFileSync } from 'node:fs';
import { float, Matrix } from 'verimat';
import { apart, doubles, race, timed } from '../measure.js';

const ORDER = 1000;
const rate = (seconds) => `${((2 * ORDER ** 3) / seconds / 1e9).toFixed(1)} GFLOP/s`;
const withRate = ({ seconds }) => ({ seconds, note: rate(seconds) });

/** As many operations as the product has, on one strip and one panel that stay in the cache. */
function bareTile() {
  const [, binary] = /PRIVATE_MEMORY_KERNEL.*'(.*)'/.exec(readFileSync('src/kernel/wasm/binary.ts', 'utf8'));
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  const { tile } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(binary, 'base64')), { env: { memory } })
    .exports;
  new Float64Array(memory.buffer).fill(0.5);
  const work = timed(() => {
    for (let calls = ORDER ** 3 / (2 * 8 * 256); calls > 0; calls--) tile(256, 0, 8192, 32768, 64);
  });
  return () => withRate(work());
}

/** Through `mul`, so with the packing and the copies in and out. */
export function onThreads(threads) {
  process.env.VERIMAT_THREADS = threads;
  const a = Matrix.from(doubles(ORDER), float);
  const work = timed(() => a.mul(a));
  return withRate([work(), work(), work()].sort((x, y) => x.seconds - y.seconds)[0]);
}

export default function product() {
  const [one, two] = [1, 2].map((threads) => apart(import.meta.url, 'onThreads', threads));
  race(`product, order ${ORDER}`, { 'one thread': one, 'the bare tile': bareTile() }, { 'the bare tile': 0.85 }, 5);
  race(`product, order ${ORDER}`, { 'two threads': two, 'one thread': one }, { 'one thread': 1.7 }, 5);
}
