/** The dual simplex method, for a small linear programme in floating point. */
import { dotAt } from '../kernel/product.js';

const TOLERANCE = 1e-11;

/**
 * For the least cost·x with rows·x ≤ limits and x from 0 to 1: a multiplier for each row, none of them negative.
 * If there is no such x, they are those of a sum of rows that shows it. The rows should have entries of about one.
 */
export function roughMultipliers(
  rows: readonly Float64Array[],
  limits: Float64Array,
  cost: Float64Array,
): { weights: Float64Array; isEmpty: boolean } {
  const [m, n] = [rows.length, cost.length];
  const unit = (j: number, sign: number): Float64Array => new Float64Array(n).with(j, sign);
  const all = [...rows, ...Array.from(cost, (_, j) => unit(j, -1)), ...Array.from(cost, (_, j) => unit(j, 1))];
  const limitOf = (k: number): number => (k < m ? limits[k] : k < m + n ? 0 : 1);
  // The active rows, their multipliers, and the columns of their inverse. They start at the best corner.
  const active = Array.from(cost, (own, j) => m + j + (own < 0 ? n : 0));
  const [duals, columns] = [cost.map(Math.abs), active.map((k) => all[k].slice())];
  function spread(values: Float64Array): Float64Array {
    const weights = new Float64Array(m);
    active.forEach((k, place) => k < m && (weights[k] = Math.max(0, values[place])));
    return weights;
  }
  for (let step = 0; step < 20 * n + 50; step++) {
    const x = cost.map((_, j) => active.reduce((sum, k, place) => sum + columns[place][j] * limitOf(k), 0));
    const misses = all.map((row, k) => dotAt(row, 0, x, 0, n) - limitOf(k));
    const entering = misses.reduce((worst, own, k) => (own > misses[worst] ? k : worst), 0);
    if (!(misses[entering] > TOLERANCE)) break;
    const shares = Float64Array.from(columns, (column) => dotAt(all[entering], 0, column, 0, n));
    const ratios = shares.map((share, place) => (share > TOLERANCE ? duals[place] / share : Infinity));
    const leaving = ratios.indexOf(Math.min(...ratios));
    if (!(ratios[leaving] < Infinity)) {
      const weights = spread(shares.map((share) => -share));
      return { weights: entering < m ? weights.with(entering, 1) : weights, isEmpty: true };
    }
    const pivot = columns[leaving].map((own) => own / shares[leaving]);
    columns.forEach(
      (column, place) =>
        (columns[place] = place === leaving ? pivot : column.map((own, j) => own - shares[place] * pivot[j])),
    );
    duals.forEach(
      (own, place) => (duals[place] = place === leaving ? ratios[leaving] : own - ratios[leaving] * shares[place]),
    );
    active[leaving] = entering;
  }
  return { weights: spread(duals), isEmpty: false };
}
