/** The block triangular and block diagonal forms that a permutation gives. See docs/proofs/inverse.md. */
import { range, type Given } from './matrix.js';
import { has, include, isIrreducible, patternOf } from './structure.js';

/** The indices that paths from each start reach and no earlier start has, in the order in which a search leaves them. */
function searched(pattern: readonly Int32Array[], starts: Iterable<number>): number[][] {
  const n = pattern.length;
  const [isSeen, next, found] = [new Uint8Array(n), new Int32Array(n), [] as number[][]];
  for (const start of starts) {
    if (isSeen[start]) continue;
    const [path, left] = [[start], [] as number[]];
    for (isSeen[start] = 1; path.length > 0;) {
      const i = path[path.length - 1];
      while (next[i] < n && (isSeen[next[i]] || !has(pattern[i], next[i]))) next[i]++;
      if (next[i] === n) left.push(path.pop() as number);
      else isSeen[path[path.push(next[i]) - 1]] = 1;
    }
    found.push(left);
  }
  return found;
}

type Forms = Readonly<Record<'strong' | 'weak', readonly Int32Array[]>>;

/** The strong components come from Kosaraju's two searches. */
function formsOf(a: Given): Forms {
  const all = range(0, a.rows);
  if (a.rows > 0 && isIrreducible(a)) return { strong: [all], weak: [all] };
  const [forward, backward] = [a, a.transpose()].map(patternOf);
  const strong = searched(backward, searched(forward, all).flat().reverse());
  forward.forEach((set, i) => include(set, backward[i]));
  const ascending = (groups: number[][]): Int32Array[] => groups.map((group) => Int32Array.from(group).sort());
  return { strong: ascending(strong), weak: ascending(searched(forward, all)) };
}

const known = /* @__PURE__ */ new WeakMap<Given, Forms>();

/**
 * The indices of a square matrix in groups. With `strong`, they are the diagonal blocks of a block upper triangular
 * form, in that order, and with `weak` those of a block diagonal one. Each matrix is searched once.
 */
export function blocksOf(a: Given, linkage: keyof Forms): readonly Int32Array[] {
  const forms = known.get(a) ?? formsOf(a);
  known.set(a, forms);
  return forms[linkage];
}

/** The diagonal blocks of the block triangular form. */
export function diagonalBlocks<M extends Given>(a: M): M[] {
  return blocksOf(a, 'strong').map((block) => (block.length === a.rows ? a : (a.select(block, block) as M)));
}

/** An order of the rows that leaves no zero on the diagonal, if there is one. It only helps to find blocks. */
export function matchedRows(a: Given): Int32Array {
  const [n, pattern] = [a.rows, patternOf(a)];
  const rowOf = range(0, n).map((j) => (has(pattern[j], j) ? j : -1));
  const isSeen = new Uint8Array(n);
  function place(row: number): boolean {
    let col = rowOf.findIndex((owner, j) => owner < 0 && has(pattern[row], j));
    for (let j = 0; col < 0 && j < n; j++) {
      if (isSeen[j] || !has(pattern[row], j)) continue;
      isSeen[j] = 1;
      if (place(rowOf[j])) col = j;
    }
    if (col >= 0) rowOf[col] = row;
    return col >= 0;
  }
  const isMatched = range(0, n)
    .filter((row) => rowOf[row] < 0)
    .every((row) => (isSeen.fill(0), place(row)));
  return isMatched ? rowOf : range(0, n);
}
