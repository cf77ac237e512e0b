import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { care, dare, float, lyap, NoSolutionError } from 'verimat';
import { doubles, duration, race, timed } from '../measure.js';
import { scipyCare } from '../peers/native.js';

const identity = (n) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Number(i === j)));
const regulator = (n) => [doubles(n), doubles(n, n / 10), identity(n), identity(n / 10)];
const stable = (rows) => rows.map((row, i) => row.map((x, j) => (i === j ? x - Math.sqrt(rows.length) : x)));

/** Of the largest entry, by the widest one. */
function provedDigits(x) {
  const entries = x.toArray().flat();
  const [largest, widest] = [({ hi }) => Math.abs(hi), ({ lo, hi }) => hi - lo].map((size) =>
    entries.reduce((most, entry) => Math.max(most, size(entry)), 0),
  );
  return widest === 0 ? 'exact' : `${(-Math.log10(widest / 2 / largest)).toFixed(1)} digits`;
}

function collections(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  for (const file of files.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))) {
    const { A, B, Q, R, S } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    function work() {
      try {
        return (file.startsWith('carex') ? care : dare)(A, B, Q, R, { S });
      } catch (error) {
        if (error instanceof NoSolutionError) return undefined;
        throw error;
      }
    }
    const { seconds, note } = timed(work, (x) => (x ? provedDigits(x) : 'none exists'))();
    console.log(`| ${file.replace('.json', '')}, order ${A.length} | verimat | ${duration(seconds)} | | | ${note} |`);
  }
}

export default function equations() {
  const data = regulator(200);
  const peer = 'SciPy, unproved';
  race(
    'care, 200 with 20 inputs',
    { verimat: timed(() => care(...data)), [peer]: () => scipyCare(data) },
    { [peer]: 1 },
    8,
  );
  for (const [name, a] of [
    ['stable', stable(doubles(200))],
    ['unstable', doubles(200)],
  ]) {
    const contenders = {
      verimat: timed(() => lyap(a, data[2])),
      float: timed(() => lyap(a, data[2], { mode: float })),
    };
    race(`lyap, 200, ${name}`, contenders, { float: 0.2 }, 6);
  }
  for (const n of [100, 200, 400]) {
    const own = regulator(n);
    race(`care, ${n}`, { 'point data': timed(() => care(...own)) }, {}, 2);
    const a = stable(own[0]).map((row) => row.map((x) => `[${x - 1e-8},${x + 1e-8}]`));
    race(
      `care, ${n}, stable A ± 1e-8`,
      { 'interval data': timed(() => care(a, ...own.slice(1)), provedDigits) },
      {},
      1,
    );
  }
  const folder = join(process.env.VERIMAT_DATA ?? '', 'riccati');
  if (existsSync(folder)) collections(folder);
  else console.log('| CAREX and DAREX | verimat | skipped | | | needs VERIMAT_DATA |');
}
