// The everyday answers, proved, against the unproved ones of NumPy and SciPy.
import * as verimat from 'verimat';
import { doubles, race, timed } from '../measure.js';
import { numpy } from '../peers/native.js';

const ORDER = 200;
const HUGE = 10n ** 18n;

export default function everyday() {
  const both = doubles(2 * ORDER, ORDER);
  const [a, b] = [both.slice(0, ORDER), both.slice(ORDER)];
  const counts = a.map((row) => row.map((x) => Math.ceil(9 * Math.abs(x))));
  const chain = verimat.Matrix.from(
    counts.map((row) => row.map((x) => `${x}/${row.reduce((sum, own) => sum + own)}`)),
    verimat.exact,
  );
  const table = doubles(10_000, 11);
  const [x, y] = [table.map((row) => row.slice(1)), table.map(([first]) => first)];
  const square = [ORDER, ORDER];
  const work = {
    slogdet: [() => verimat.slogdet(a), 'slogdet', square],
    'eigvals with B': [() => verimat.eigvals(a, { B: b }), 'pencil', square, square],
    roots: [() => verimat.roots(a[0]), 'roots', [ORDER]],
    charpoly: [() => verimat.charpoly(a), 'poly', square],
    'matrixPower, 10^18': [() => verimat.matrixPower(chain, HUGE, { mode: verimat.interval }), 'power', square],
    stationary: [() => verimat.stationary(counts, { normalize: true }), 'solve', square, [ORDER]],
    'regress, 10,000 by 10': [() => verimat.regress(x, y), 'lstsq', [10_000, 11], [10_000]],
  };
  for (const [title, [ours, name, ...shapes]] of Object.entries(work))
    race(title, { verimat: timed(ours), 'NumPy, unproved': () => numpy(name, ...shapes) }, {}, 3);
}
