/** The parts of a symmetric sparse matrix that no entry joins. */
import { range } from '../../matrix/matrix.js';
import { rearranged, type Sparse } from '../../sparse/data.js';
import { sortedBy } from '../../sparse/pattern.js';

/** For each unknown, the first of those that it is joined to. */
function rootsOf({ rows, starts, columns }: Sparse): Int32Array {
  const [roots, stack]: [Int32Array, number[]] = [new Int32Array(rows).fill(-1), []];
  for (let root = 0; root < rows; root++) {
    if (roots[root] < 0) stack.push((roots[root] = root));
    for (let node; (node = stack.pop()) !== undefined;) {
      for (let k = starts[node]; k < starts[node + 1]; k++) {
        if (roots[columns[k]] < 0) stack.push(columns[k]);
        roots[columns[k]] = root;
      }
    }
  }
  return roots;
}

/** Its diagonal blocks, after a permutation. */
export function* componentsOf(a: Sparse): Generator<Sparse> {
  const [[nodes, firsts], place] = [sortedBy(rootsOf(a), a.rows, range(0, a.rows)), new Int32Array(a.rows)];
  for (let root = 0; root < a.rows; root++) {
    const own = nodes.subarray(firsts[root], firsts[root + 1]);
    if (own.length === a.rows) yield a;
    if (own.length === a.rows || own.length === 0) continue;
    const starts = new Int32Array(own.length + 1);
    own.forEach((node, k) => (starts[(place[node] = k) + 1] = starts[k] + a.starts[node + 1] - a.starts[node]));
    const source = new Int32Array(starts[own.length]);
    own.forEach((node, k) => source.set(range(a.starts[node], a.starts[node + 1]), starts[k]));
    yield rearranged(
      { rows: own.length, cols: own.length, starts, columns: source.map((k) => place[a.columns[k]]), source },
      a.entries,
    );
  }
}
