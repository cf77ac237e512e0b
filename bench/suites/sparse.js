// Proved, tight solutions of sparse systems, beside SciPy's unproved ones. VERIMAT_DATA adds the public matrices.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as V from 'verimat';
import { readSparse } from 'verimat/io';
import { apart, bestOf, duration, timed } from '../measure.js';
import { scipySparse } from '../peers/native.js';

/** The five-point stencil on a square grid, as the lines of a Matrix Market file. */
function grid(m, centre, before, after) {
  const lines = [];
  for (let k = 1; k <= m * m; k++) {
    lines.push(`${k} ${k} ${centre}`);
    for (const other of [(k - 1) % m > 0 && k - 1, k > m && k - m])
      if (other) lines.push(`${k} ${other} ${before}`, `${other} ${k} ${after}`);
  }
  return `%%MatrixMarket matrix coordinate real general\n${m * m} ${m * m} ${lines.length}\n${lines.join('\n')}\n`;
}

/** Each with the largest multiple of SciPy's time that is wanted. Convection has a cell Péclet number of 1.5. */
const GRIDS = [
  ['Poisson, 300×300', 3, () => grid(300, 4, -1, -1)],
  ['Poisson, 1000×1000', 3, () => grid(1000, 4, -1, -1)],
  ['Helmholtz, 200×200', 10, () => grid(200, 3.99, -1, -1)],
  ['Convection-diffusion, 200×200', 10, () => grid(200, 4, -2.5, 0.5)],
];

/** In a process of its own. Reading is not timed, and each run has a fresh matrix, so that nothing is kept from the last. */
export function solveFile(path) {
  const [content, times] = [readFileSync(path), []];
  let note;
  const onProgress = ({ stage }) => void (note = /^proved regular by (.*)/.exec(stage)?.[1] ?? note);
  for (let total = 0; total < 2 && times.length < 10; total += times.at(-1)) {
    const a = readSparse(content);
    times.push(timed(() => V.solve(a, new Float64Array(a.rows).fill(1), { onProgress }), undefined, 0)().seconds);
  }
  return { seconds: Math.min(...times), note: `${note}, first run ${duration(times[0])}` };
}

function compare(title, path, most, enoughSeconds = 0) {
  const best = bestOf({ own: apart(import.meta.url, 'solveFile', path), peer: () => scipySparse(path) }, 2);
  const [own, peer] = [best.get('own'), best.get('peer')];
  const ratio = own.seconds / peer.seconds;
  const target = `${most}${enoughSeconds ? ` or ${enoughSeconds} s` : ''}: ${ratio <= most || own.seconds <= enoughSeconds ? 'met' : 'MISSED'}`;
  console.log(
    `| ${title} | verimat | ${duration(own.seconds)} | ${peer.missing ? ' | ' : `${Number(ratio.toPrecision(3))} | ${target}`} | ${own.note} |`,
  );
  console.log(
    `| | SciPy, unproved | ${peer.missing ? 'skipped' : duration(peer.seconds)} | 1 | | ${peer.missing ?? peer.note} |`,
  );
}

/** The primes on the diagonal, and one where the distance from it is a power of two. */
function trefethen(n) {
  const [primes, entries] = [[], []];
  const isComposite = new Uint8Array(12 * n);
  for (let k = 2; primes.length < n; k++) {
    if (isComposite[k]) continue;
    primes.push(k);
    for (let multiple = 2 * k; multiple < isComposite.length; multiple += k) isComposite[multiple] = 1;
  }
  for (let i = 0; i < n; i++) {
    entries.push([i, i, primes[i]]);
    for (let step = 1; i + step < n; step *= 2) entries.push([i, i + step, 1], [i + step, i, 1]);
  }
  return V.SparseMatrix.fromEntries(n, entries);
}

export default function sparse() {
  const folder = mkdtempSync(join(tmpdir(), 'verimat-'));
  for (const [title, most, content] of GRIDS) {
    writeFileSync(join(folder, 'grid.mtx'), content());
    compare(title, join(folder, 'grid.mtx'), most);
  }
  rmSync(folder, { recursive: true });
  const data = process.env.VERIMAT_DATA && join(process.env.VERIMAT_DATA, 'sparse');
  for (const name of data ? readdirSync(data) : [])
    compare(name, join(data, name), ...(name === 'bcsstk13.mtx' ? [3] : [100, 1]));
  const [a, unit] = [trefethen(20000), new Float64Array(20000).fill(1, 0, 1)];
  for (const mode of [V.interval, V.decimalInterval(100)]) {
    const { seconds, note } = timed(
      () => V.solve(a, unit, { mode }),
      (x) => x.textAt(0, 0, 'proved'),
    )();
    console.log(`| Trefethen's matrix, ${mode.name} | verimat | ${duration(seconds)} | | | ${note} |`);
  }
}
