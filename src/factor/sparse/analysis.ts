/** The symbolic step: an order of the unknowns, and the tree of dense fronts in which they are eliminated. */
import { LimitError } from '../../errors.js';
import { tick } from '../../kernel/watch.js';
import { inverseOrder } from '../../matrix/masks.js';
import { range } from '../../matrix/matrix.js';
import { pickedWords, sortedBy, type Pattern } from '../../sparse/pattern.js';
import { dissectionOrder } from './dissection.js';
import { graphOf } from './graph.js';
import { minimumDegreeOrder } from './minimum-degree.js';

/** Entries of the factors together, which take 2 GB, and the order of one dense front, which takes half as much. */
export const [MOST_FILL, LARGEST_FRONT] = [250_000_000, 12_000];

export function tooMuchFill(): LimitError {
  return new LimitError(
    "the sparse factors would pass the limit of 250 million entries, or of a dense block of order 12,000; take a smaller problem, or an unproved method that needs no factors, such as gmres, or space: 'block' in lyapLowRank",
    'TOO_MUCH_FILL',
  );
}

export interface Analysis {
  readonly order: Int32Array;
  /** Front s has the unknowns from `ends[s − 1]` up to `ends[s]` of the order. It comes straight after its subtrees. */
  readonly ends: readonly number[];
  readonly childCounts: Int32Array;
  /** The entries of one triangular factor, and its multiply-adds. They are infinite past the limits. */
  readonly fill: number;
  readonly work: number;
  readonly largestFront: number;
}

/** The elimination tree of an order, in which a root is its own parent, and the entries below each pivot. */
interface Tree {
  readonly order: Int32Array;
  readonly parents: Int32Array;
  readonly counts: Int32Array;
  readonly work: number;
}

/** Undefined past the limits. */
function treeOf({ starts, columns }: Pattern, order: Int32Array): Tree | undefined {
  const n = order.length;
  const [place, parents, marks, counts] = [inverseOrder(order), range(0, n), range(0, n), new Int32Array(n)];
  for (let row = 0, total = 0; row < n; row++) {
    for (let k = starts[order[row]]; k < starts[order[row] + 1]; k++) {
      for (let col = place[columns[k]]; col < row && marks[col] !== row; col = parents[col], total++) {
        if (parents[col] === col) parents[col] = row;
        marks[col] = row;
        counts[col]++;
      }
    }
    if (total > MOST_FILL) return undefined;
    tick(row);
  }
  return { order, parents, counts, work: counts.reduce((total, count) => total + (count * count) / 2, 0) };
}

/** The same tree with each subtree in one piece, and the child with the longest column just before its parent. */
function inPostorder({ order, parents, counts, work }: Tree): Tree {
  const n = order.length;
  const sizes = new Int32Array(n).fill(1);
  for (let node = 0; node < n; node++) if (parents[node] !== node) sizes[parents[node]] += sizes[node];
  const keys = parents.map((parent, node) => (parent === node ? n : parent));
  const [children, starts] = sortedBy(keys, n + 1, sortedBy(counts, n, range(0, n))[0]);
  const place = new Int32Array(n + 1).fill(n);
  for (let node = n; node >= 0; node--) {
    for (let k = starts[node + 1] - 1, end = place[node]; k >= starts[node]; end -= sizes[children[k--]])
      place[children[k]] = end - 1;
  }
  const old = inverseOrder(place.subarray(0, n));
  const moved = pickedWords(place, pickedWords(parents, old));
  return { order: pickedWords(order, old), parents: moved, counts: pickedWords(counts, old), work };
}

/** A front of so many pivots may have this share of zeros, since larger blocks are quicker. */
const zerosAllowed = (pivots: number): number => (pivots <= 6 ? 1 : pivots <= 16 ? 0.6 : pivots <= 48 ? 0.2 : 0.05);

function frontsOf({ order, parents, counts, work }: Tree): Analysis {
  const [ends, frontOf]: [number[], Int32Array] = [[], new Int32Array(order.length)];
  const entries = (pivots: number, border: number): number => pivots * (border + (pivots - 1) / 2);
  let [fill, largestFront] = [0, 0];
  for (let node = 0, pivots = 0, nonzeros = 0; node < order.length; node++) {
    frontOf[node] = ends.length;
    nonzeros += counts[node];
    pivots++;
    if (parents[node] === node + 1) {
      const border = counts[node + 1];
      const least = (1 - zerosAllowed(pivots + 1)) * entries(pivots + 1, border);
      if (counts[node] === border + 1 || nonzeros + border >= least) continue;
    }
    ends.push(node + 1);
    fill += entries(pivots, counts[node]);
    largestFront = Math.max(largestFront, pivots + counts[node]);
    pivots = nonzeros = 0;
  }
  const childCounts = new Int32Array(ends.length);
  for (const end of ends) if (parents[end - 1] >= end) childCounts[frontOf[parents[end - 1]]]++;
  return { order, ends, childCounts, fill, work, largestFront };
}

/** Dissection takes about as long as this many multiply-adds for each entry, and is tried if it could save more. */
const WORK_OF_DISSECTION = 2000;

/** For a square pattern, which is made symmetric. */
export function analysed(a: Pattern): Analysis {
  const graph = graphOf(a);
  const byDegree = minimumDegreeOrder(graph, LARGEST_FRONT);
  let best = byDegree && treeOf(graph, byDegree);
  if (!best || best.work > WORK_OF_DISSECTION * graph.columns.length) {
    const other = treeOf(graph, dissectionOrder(graph));
    if (other && (!best || other.work < best.work)) best = other;
  }
  if (best) return frontsOf(inPostorder(best));
  const none = new Int32Array(0);
  return { order: none, ends: [], childCounts: none, fill: Infinity, work: Infinity, largestFront: Infinity };
}

/** For the matrix in which each entry becomes a 2×2 block. */
export function doubled({ order, ends, childCounts, fill, work, largestFront }: Analysis): Analysis {
  return {
    order: range(0, 2 * order.length).map((k) => 2 * order[k >> 1] + (k & 1)),
    ends: ends.map((end) => 2 * end),
    childCounts,
    fill: 4 * fill,
    work: 8 * work,
    largestFront: 2 * largestFront,
  };
}

export const fitsLimits = (
  { fill, largestFront }: Pick<Analysis, 'fill' | 'largestFront'>,
  isSymmetric: boolean,
): boolean => fill * (isSymmetric ? 1 : 2) <= MOST_FILL && largestFront <= LARGEST_FRONT;
