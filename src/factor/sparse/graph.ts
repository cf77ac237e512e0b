import { transposition, type Pattern } from '../../sparse/pattern.js';

/** The pattern of A + Aᵀ without its diagonal: i and j are neighbours if A has either of their two entries. */
export function graphOf(a: Pattern): Pattern {
  const [{ rows: n }, turned] = [a, transposition(a)];
  const [starts, columns] = [new Int32Array(n + 1), new Int32Array(2 * a.columns.length)];
  for (let node = 0, count = 0; node < n; starts[++node] = count) {
    for (let k = a.starts[node], t = turned.starts[node]; ;) {
      const own = k < a.starts[node + 1] ? a.columns[k] : n;
      const other = t < turned.starts[node + 1] ? turned.columns[t] : n;
      const next = Math.min(own, other);
      if (next === n) break;
      if (own === next) k++;
      if (other === next) t++;
      if (next !== node) columns[count++] = next;
    }
  }
  return { rows: n, cols: n, starts, columns: columns.subarray(0, starts[n]) };
}
