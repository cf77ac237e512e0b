// The independent solves of a partial-fraction step: each on a thread of its own, against in turn with shared products.
import { buildSync } from 'esbuild';
import { doubles, race, timed } from '../measure.js';

const ORDERS = (process.env.ORDERS ?? '64,128,256,512,1024').split(',').map(Number);
const TERMS = 4;

/** The switch between the two ways is not public, so the sources are bundled here. */
async function internals() {
  const files = ['kernel/linear-solve', 'kernel/solve-each'];
  const stdin = { contents: files.map((file) => `export * from './src/${file}.js';`).join('\n'), resolveDir: '.' };
  const outfile = 'bench/.build/solves.js';
  buildSync({ stdin, bundle: true, format: 'esm', packages: 'external', outfile });
  return import(`../../${outfile}`);
}

export default async function solves() {
  const { solveByLu, solveEachByLu } = await internals();
  for (const n of ORDERS) {
    const values = Float64Array.from(doubles(n).flat());
    const matrices = Array(TERMS).fill(values);
    race(`${TERMS} solves, order ${n}`, {
      'at once': timed(() => solveEachByLu(matrices, n, values, n)),
      'in turn': timed(() => matrices.map((a) => solveByLu(a, n, values, n, 0))),
    });
  }
}
