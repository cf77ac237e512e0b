/**
 * Amestoy, Davis and Duff's approximate minimum degree order. An eliminated node stays in the graph as an element,
 * which stands for the clique of its neighbours. Nodes with the same neighbours are merged, and carry a weight.
 */
import { checkTime } from '../../kernel/watch.js';
import { range } from '../../matrix/matrix.js';
import type { Pattern } from '../../sparse/pattern.js';

/** The nodes of each degree, as linked lists. */
class Buckets {
  readonly degrees: Int32Array;
  readonly #heads: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  #least = 0;

  constructor(n: number) {
    [this.degrees, this.#heads, this.#next, this.#previous] = [0, 1, 2, 3].map(() => new Int32Array(n + 1).fill(-1));
  }

  insert(node: number, degree: number): void {
    const head = this.#heads[degree];
    if (head >= 0) this.#previous[head] = node;
    this.#next[node] = head;
    this.#previous[node] = -1;
    this.#heads[degree] = node;
    this.degrees[node] = degree;
    this.#least = Math.min(this.#least, degree);
  }

  remove(node: number): void {
    const before = this.#previous[node];
    const after = this.#next[node];
    if (after >= 0) this.#previous[after] = before;
    if (before >= 0) this.#next[before] = after;
    else this.#heads[this.degrees[node]] = after;
  }

  takeLeast(): number {
    while (this.#heads[this.#least] < 0) this.#least++;
    const node = this.#heads[this.#least];
    this.remove(node);
    return node;
  }
}

class QuotientGraph {
  /** Nodes that are yet to be eliminated. */
  left = 0;
  readonly #order: Int32Array;
  #placed = 0;
  readonly #buckets: Buckets;
  /** A node's list has its elements, and then its neighbours. It never grows. */
  readonly #lists: Int32Array;
  readonly #starts: Int32Array;
  readonly #elementEnds: Int32Array;
  readonly #ends: Int32Array;
  /** Zero for a node that is merged into another, or eliminated. */
  readonly #weights: Int32Array;
  /** The nodes that are merged form a ring. */
  readonly #rings: Int32Array;
  /** The nodes of each element, until it is absorbed into a later one. */
  readonly #cliques: (number[] | undefined)[];
  /** The weight of each element's nodes, which is zero once it is absorbed, and of those outside the newest element. */
  readonly #sizes: Int32Array;
  readonly #outside: Int32Array;
  readonly #marks: Float64Array;
  #stamp = 0;
  readonly #hashes: Int32Array;
  readonly #hashHeads: Int32Array;
  readonly #hashNext: Int32Array;

  constructor({ rows: n, starts, columns }: Pattern) {
    [this.#order, this.#weights, this.#sizes, this.#outside] = [0, 1, 2, 3].map(() => new Int32Array(n));
    [this.#hashes, this.#hashHeads, this.#hashNext] = [0, 1, 2].map(() => new Int32Array(n).fill(-1));
    [this.#lists, this.#starts, this.#elementEnds, this.#ends] = [
      columns.slice(),
      starts,
      starts.slice(),
      starts.slice(1),
    ];
    [this.#buckets, this.#rings, this.#marks] = [new Buckets(n), range(0, n), new Float64Array(n)];
    this.#cliques = new Array<undefined>(n).fill(undefined);
    // A node with very many neighbours would be visited at nearly every step, and belongs at the end anyway.
    const mostNeighbours = Math.max(16, 10 * Math.sqrt(n));
    for (let node = 0, last = n; node < n; node++) {
      const degree = starts[node + 1] - starts[node];
      if (degree > mostNeighbours) this.#order[--last] = node;
      else {
        this.#buckets.insert(node, degree);
        this.left += this.#weights[node] = 1;
      }
    }
  }

  get order(): Int32Array {
    return this.#order;
  }

  #place(first: number): void {
    let node = first;
    do this.#order[this.#placed++] = node;
    while ((node = this.#rings[node]) !== first);
    this.left -= this.#weights[first];
    this.#weights[first] = 0;
  }

  #absorb(element: number): void {
    this.#cliques[element] = undefined;
    this.#sizes[element] = 0;
  }

  /** The nodes that the pivot reaches. They are marked, and leave their buckets. */
  #cliqueOf(pivot: number): number[] {
    const clique: number[] = [];
    const stamp = ++this.#stamp;
    const take = (node: number): void => {
      if (this.#weights[node] === 0 || this.#marks[node] === stamp) return;
      this.#marks[node] = stamp;
      this.#buckets.remove(node);
      clique.push(node);
    };
    for (let k = this.#starts[pivot]; k < this.#ends[pivot]; k++) {
      if (k >= this.#elementEnds[pivot]) take(this.#lists[k]);
      else {
        this.#cliques[this.#lists[k]]?.forEach(take);
        this.#absorb(this.#lists[k]);
      }
    }
    return clique;
  }

  #measureOutside(clique: readonly number[]): void {
    for (const node of clique) {
      for (let k = this.#starts[node]; k < this.#elementEnds[node]; k++) {
        const element = this.#lists[k];
        if (this.#marks[element] !== this.#stamp) this.#outside[element] = this.#sizes[element];
        this.#marks[element] = this.#stamp;
        this.#outside[element] -= this.#weights[node];
      }
    }
  }

  /** Puts the pivot in the node's list in place of all that it covers. Gives a bound on the weight of the rest. */
  #prune(node: number, pivot: number): number {
    const lists = this.#lists;
    let to = this.#starts[node];
    let weight = 0;
    let hash = 0;
    for (let k = to; k < this.#elementEnds[node]; k++) {
      const element = lists[k];
      if (this.#outside[element] <= 0) this.#absorb(element);
      else {
        weight += this.#outside[element];
        hash += lists[to++] = element;
      }
    }
    const firstNeighbour = to;
    for (let k = this.#elementEnds[node]; k < this.#ends[node]; k++) {
      const other = lists[k];
      if (this.#weights[other] === 0 || this.#marks[other] === this.#stamp) continue;
      weight += this.#weights[other];
      hash += lists[to++] = other;
    }
    lists[to] = lists[firstNeighbour];
    lists[firstNeighbour] = pivot;
    this.#elementEnds[node] = firstNeighbour + 1;
    this.#ends[node] = to + 1;
    this.#hashes[node] = hash % this.#hashes.length;
    return weight;
  }

  #haveOneList(node: number, other: number): boolean {
    if (this.#ends[node] - this.#starts[node] !== this.#ends[other] - this.#starts[other]) return false;
    const stamp = ++this.#stamp;
    for (let k = this.#starts[node]; k < this.#ends[node]; k++) this.#marks[this.#lists[k]] = stamp;
    for (let k = this.#starts[other]; k < this.#ends[other]; k++)
      if (this.#marks[this.#lists[k]] !== stamp) return false;
    return true;
  }

  #mergeTwins(clique: readonly number[]): void {
    for (const node of clique) {
      if (this.#weights[node] === 0) continue;
      let twin = this.#hashHeads[this.#hashes[node]];
      while (twin >= 0 && !this.#haveOneList(node, twin)) twin = this.#hashNext[twin];
      if (twin < 0) {
        this.#hashNext[node] = this.#hashHeads[this.#hashes[node]];
        this.#hashHeads[this.#hashes[node]] = node;
        continue;
      }
      const after = this.#rings[twin];
      this.#rings[twin] = this.#rings[node];
      this.#rings[node] = after;
      this.#weights[twin] += this.#weights[node];
      this.#weights[node] = 0;
    }
    for (const node of clique) this.#hashHeads[this.#hashes[node]] = -1;
  }

  /** Eliminates a node of least degree, and gives the number of its neighbours. */
  step(): number {
    const pivot = this.#buckets.takeLeast();
    const { degrees } = this.#buckets;
    this.#place(pivot);
    const reached = this.#cliqueOf(pivot);
    this.#measureOutside(reached);
    let size = 0;
    for (const node of reached) {
      const weight = this.#prune(node, pivot);
      degrees[node] = Math.min(degrees[node], weight);
      // A node with no neighbour outside the clique adds no fill.
      if (weight === 0) this.#place(node);
      size += this.#weights[node];
    }
    this.#mergeTwins(reached);
    const clique = reached.filter((node) => this.#weights[node] > 0);
    for (const node of clique)
      this.#buckets.insert(node, Math.min(degrees[node] + size, this.left) - this.#weights[node]);
    this.#cliques[pivot] = clique;
    this.#sizes[pivot] = size;
    return size;
  }
}

/** Undefined as soon as a pivot has more than `mostNeighbours`. */
export function minimumDegreeOrder(graph: Pattern, mostNeighbours: number): Int32Array | undefined {
  const quotient = new QuotientGraph(graph);
  for (let step = 0; quotient.left > 0; step++) {
    if (step % 64 === 0) checkTime();
    if (quotient.step() > mostNeighbours) return undefined;
  }
  return quotient.order;
}
