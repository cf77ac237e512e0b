/**
 * Olschowka and Neumaier's matching, in Duff and Koster's form: the order of the rows that makes the product on the
 * diagonal largest, by shortest augmenting paths. Its dual values scale the matrix so that no entry is above about one.
 */
import { tick } from '../../kernel/watch.js';
import { rowsOf, type Pattern } from '../../sparse/pattern.js';

/** An entry on the diagonal counts as this many bits larger, since moving it would spoil a symmetric pattern. */
const DIAGONAL_BONUS = 5;

/** log₂ of the factors for the rows and the columns. */
export interface Duals {
  readonly rows: Float64Array;
  readonly cols: Float64Array;
}

export interface Matching extends Duals {
  /** The row for each column. */
  readonly rowOrder: Int32Array;
  /** If there is no full matching: some rows that have fewer columns among them than their number. */
  readonly crowded?: readonly number[];
}

/** Scales each row's largest entry to one, and then each column's. `sizes` are log₂ of the entries. */
export function equilibrated({ rows: m, cols: n, starts, columns }: Pattern, sizes: Float64Array): Duals {
  const [rows, cols] = [new Float64Array(m).fill(Infinity), new Float64Array(n).fill(Infinity)];
  for (let i = 0; i < m; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) rows[i] = Math.min(rows[i], -sizes[k]);
    for (let k = starts[i]; k < starts[i + 1]; k++) cols[columns[k]] = Math.min(cols[columns[k]], -sizes[k] - rows[i]);
  }
  const finite = (shift: number): number => (Number.isFinite(shift) ? shift : 0);
  return { rows: rows.map(finite), cols: cols.map(finite) };
}

/** A binary heap. An item may be in it several times. */
class Queue {
  readonly #keys: number[] = [];
  readonly #items: number[] = [];

  get least(): number {
    return this.#keys.length > 0 ? this.#keys[0] : Infinity;
  }

  push(key: number, item: number): void {
    let at = this.#keys.length;
    for (let above; at > 0 && this.#keys[(above = (at - 1) >> 1)] > key; at = above)
      this.#put(at, this.#keys[above], this.#items[above]);
    this.#put(at, key, item);
  }

  pop(): number {
    const [keys, items, first] = [this.#keys, this.#items, this.#items[0]];
    const [key, item] = [keys.pop() as number, items.pop() as number];
    let at = 0;
    for (let below = 1; below < keys.length; at = below, below = 2 * at + 1) {
      if (below + 1 < keys.length && keys[below + 1] < keys[below]) below++;
      if (keys[below] >= key) break;
      this.#put(at, keys[below], items[below]);
    }
    if (keys.length > 0) this.#put(at, key, item);
    return first;
  }

  #put(at: number, key: number, item: number): void {
    this.#keys[at] = key;
    this.#items[at] = item;
  }
}

export function matched(a: Pattern, given: Float64Array, bonus: number = DIAGONAL_BONUS): Matching {
  const [{ rows: n, starts, columns }, down] = [a, rowsOf(a)];
  const sizes = given.map((size, k) => (columns[k] === down[k] ? size + bonus : size));
  const { rows, cols } = equilibrated(a, sizes);
  const [rowOf, colOf, cameFrom, reached, settled] = [0, 1, 2, 3, 4].map(() => new Int32Array(n).fill(-1));
  const distances = new Float64Array(n);
  const costAt = (k: number): number => Math.max(0, -sizes[k] - rows[down[k]] - cols[columns[k]]);

  /** Matches the row along Dijkstra's shortest path to a free column. If there is none, it gives the rows that it met. */
  function augment(root: number): number[] | undefined {
    const [queue, met] = [new Queue(), [root]];
    let [free, best] = [-1, Infinity];
    for (let row = root, distance = 0; ;) {
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const col = columns[k];
        const further = distance + costAt(k);
        if (further >= best || (reached[col] === root && further >= distances[col])) continue;
        reached[col] = root;
        distances[col] = further;
        cameFrom[col] = row;
        if (rowOf[col] >= 0) queue.push(further, col);
        else [free, best] = [col, further];
      }
      let next = -1;
      while (next < 0 && queue.least < best) if (settled[(next = queue.pop())] === root) next = -1;
      if (next < 0) break;
      settled[next] = root;
      distance = distances[next];
      tick(met.push((row = rowOf[next])));
    }
    if (free < 0) return met;
    for (const row of met) {
      const gain = best - (row === root ? 0 : distances[colOf[row]]);
      rows[row] += gain;
      if (row !== root) cols[colOf[row]] -= gain;
    }
    for (let col = free; col >= 0;) {
      const row = (rowOf[col] = cameFrom[col]);
      [col, colOf[row]] = [colOf[row], col];
    }
    return undefined;
  }

  for (const takesAny of [false, true]) {
    for (let k = 0; k < columns.length; k++) {
      const isFree = colOf[down[k]] < 0 && rowOf[columns[k]] < 0;
      if (isFree && (takesAny || columns[k] === down[k]) && costAt(k) < 1e-9)
        rowOf[(colOf[down[k]] = columns[k])] = down[k];
    }
  }
  let crowded: number[] | undefined;
  for (let row = 0; row < n && !crowded; row++) if (colOf[row] < 0) crowded = augment(row);
  for (let row = 0, col = 0; row < n; row++) if (colOf[row] < 0) rowOf[(col = rowOf.indexOf(-1, col))] = row;
  return { rowOrder: rowOf, rows, cols, crowded };
}
