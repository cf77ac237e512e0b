import { readFileSync } from 'node:fs';
import * as V from 'verimat';
import { resistorGrid } from '../families.js';
import { race, timed } from '../measure.js';

const excessOf = ({ excess }) => `excess ${(100 * excess).toPrecision(2)}%`;

/** The peer is what people do today: solve random corners in floating point, and take the range that they span. */
function sampled({ data, parameters }, count, inner) {
  let state = 1;
  const sign = () => ((state = (state * 16807) % 2147483647) & 1024 ? 1 : -1);
  const entries = data[0].map((row) => row.map((text) => [...text.matchAll(/([+-])1\/(\w+)/g)]));
  const [share, b] = [parseFloat(parameters.R1.split('±')[1]) / 100, data[1].map(Number)];
  function work() {
    const seen = Array.from({ length: count }, () => {
      const values = Object.fromEntries(Object.keys(parameters).map((name) => [name, 1000 * (1 + share * sign())]));
      const a = entries.map((row) =>
        row.map((own) => own.reduce((sum, [, plus, name]) => sum + `${plus}1` / values[name], 0)),
      );
      return V.solve(a, b, { mode: V.float }).get(0, 0);
    });
    return Math.max(...seen) - Math.min(...seen);
  }
  return timed(work, (width) => `finds ${Math.round((100 * width) / (inner.hi - inner.lo))}% of the first range`);
}

export default function tolerances() {
  for (const [side, tolerance] of [
    [5, '5%'],
    [10, '5%'],
    [10, '10%'],
    [7, '20%'],
    [10, '20%'],
    [15, '5%'],
  ]) {
    const grid = resistorGrid(side, tolerance);
    const search = () => V.worstCase(V.solve, grid.data, { parameters: grid.parameters });
    const contenders = {
      worstCase: timed(search, excessOf),
      'the plain call': timed(() => V.solve(...grid.data, { parameters: grid.parameters })),
      '1000 random corners in float': sampled(grid, 1000, search().inner[0][0]),
    };
    race(`${Object.keys(grid.parameters).length} resistors at ${tolerance}`, contenders, {}, 1);
  }
  const cases = JSON.parse(readFileSync('test/worst-case/cases.json', 'utf8')).filter(({ range }) => range);
  const searches = cases.map(({ name, answer, inputs, parameters, options }) => [
    name,
    timed(() => V.worstCase(V[answer], inputs, { ...options, parameters }), excessOf),
  ]);
  race('small problems', Object.fromEntries(searches), {}, 1);
}
