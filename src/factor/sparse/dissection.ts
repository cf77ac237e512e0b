/** George's nested dissection by level structures. On large meshes it often beats minimum degree. */
import { checkTime } from '../../kernel/watch.js';
import type { Pattern } from '../../sparse/pattern.js';

const LEAF_SIZE = 8;

/** Nodes by their distance from a root. */
interface Levels {
  readonly nodes: Int32Array;
  /** Where each level starts, and the last one ends. */
  readonly starts: number[];
}

/** Of the nodes that are left. `seen` gets `stamp` for them. */
function levelsFrom(graph: Pattern, root: number, nodes: Int32Array, seen: Float64Array, stamp: number): Levels {
  const starts = [0];
  [nodes[0], seen[root]] = [root, stamp];
  for (let next = 0, count = 1; next < count; starts.push(next)) {
    for (const end = count; next < end; next++) {
      for (let k = graph.starts[nodes[next]]; k < graph.starts[nodes[next] + 1]; k++) {
        if (seen[graph.columns[k]] < stamp) seen[(nodes[count++] = graph.columns[k])] = stamp;
      }
    }
  }
  return { nodes: nodes.subarray(0, starts.at(-1)), starts };
}

/** The smallest level that leaves at least a third on either side, or else the one with the middle node. */
function separatorIn({ nodes, starts }: Levels): Int32Array {
  const sizeOf = (level: number): number => starts[level + 1] - starts[level];
  let best = starts.findIndex((start) => 2 * start > nodes.length) - 1;
  for (let level = 0; level + 1 < starts.length; level++) {
    const isBalanced = 3 * Math.min(starts[level], nodes.length - starts[level + 1]) >= nodes.length;
    if (isBalanced && sizeOf(level) < sizeOf(best)) best = level;
  }
  best = Math.min(best, starts.length - 3);
  return nodes.subarray(starts[best], starts[best + 1]);
}

export function dissectionOrder(graph: Pattern): Int32Array {
  const n = graph.rows;
  // A node that has its place is seen for ever.
  const [order, room, seen] = [new Int32Array(n), new Int32Array(n), new Float64Array(n)];
  for (let start = 0, left = n, stamp = 0; start < n; start++) {
    while (seen[start] !== Infinity) {
      checkTime();
      const far = levelsFrom(graph, start, room, seen, ++stamp).nodes.at(-1) as number;
      const levels = levelsFrom(graph, far, room, seen, ++stamp);
      const isLeaf = levels.nodes.length <= LEAF_SIZE || levels.starts.length <= 3;
      for (const node of isLeaf ? levels.nodes : separatorIn(levels)) seen[(order[--left] = node)] = Infinity;
    }
  }
  return order;
}
