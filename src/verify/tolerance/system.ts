/**
 * Real equations M(t)·u + b(t) + q(u) = 0, where M and b are affine in the terms t, and q is quadratic.
 * See docs/proofs/tolerances.md.
 */
import { above, allAbove } from '../../discs/majorant.js';
import { discsAt, type DiscMatrix } from '../../discs/matrix.js';
import { keyOf } from '../../formula/algebra.js';
import { gamma } from '../../kernel/product.js';
import { tick } from '../../kernel/watch.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { AffineMatrix, byTerm, CONSTANT, weightOf, type Share } from './affine.js';
import type { Equations } from './equations.js';
import { dyadsOf, rowsOf, type ExactVector } from './low-rank.js';

/** A sparse vector, each value of which is the nearest double to an exact one. */
export interface Vector {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/** It adds term·(gain·probeᵀu + offset)·port to the equations. */
export interface Channel {
  readonly term: number;
  readonly port: number;
  readonly probe: number;
  readonly gain: number;
  /** By the column of right sides. */
  readonly offsets: ReadonlyMap<number, number>;
}

/** It adds weight·u[first]·u[second] to one equation. */
export interface Bend {
  readonly row: number;
  readonly first: number;
  readonly second: number;
  readonly weight: number;
}

/** Each direction once. The first n are those of the identity. */
class Directions {
  readonly vectors: Vector[];
  readonly #known = new Map<string, number>();

  constructor(n: number) {
    this.vectors = Array.from({ length: n }, (_, index) => ({ indices: [index], values: [1] }));
  }

  /** The number of a direction, and the multiple of it that the vector is. */
  of(vector: Iterable<readonly [number, Rational]>): [number, Rational] {
    const entries = [...vector].sort(([i], [j]) => i - j);
    if (entries.length <= 1) return [entries[0]?.[0] ?? 0, entries[0]?.[1] ?? Q.ZERO];
    const [indices, lead] = [entries.map(([index]) => index), entries[0][1]];
    const values = entries.map(([, value]) => Q.reduce(Q.div(value, lead)));
    const key = `${indices} ${values.map(keyOf)}`;
    if (!this.#known.has(key)) this.#known.set(key, this.vectors.push({ indices, values: values.map(weightOf) }) - 1);
    return [this.#known.get(key) as number, lead];
  }
}

export class System {
  /** The number of unknowns, and of equations. */
  readonly size: number;
  readonly columns: number;
  readonly matrix: AffineMatrix;
  readonly sides: AffineMatrix;
  readonly bends: Bend[] = [];
  /** The ports and the probes. */
  readonly directions: readonly Vector[];
  /** By term. Together they are that term's part of M and b. */
  readonly channels: readonly (readonly Channel[])[];

  constructor({ family, rows, unknowns: n, columns }: Equations) {
    if (rows.length !== n) throw new RangeError('a model needs as many equations as unknowns');
    [this.size, this.columns] = [n, columns];
    const entries: { term: number; entry: [number, number, Rational] }[] = [];
    rows.forEach(({ polynomial, part }, row) => {
      for (const { term, unknowns, column, [part]: value } of polynomial) {
        if (value.n === 0n) continue;
        if (unknowns.length === 2)
          this.bends.push({ row, first: unknowns[0], second: unknowns[1], weight: weightOf(value) });
        else tick(entries.push({ term, entry: [row, unknowns[0] ?? n + column, value] }));
      }
    });
    const directions = new Directions(n);
    const [inMatrix, inSides, channels] = [[] as Share[], [] as Share[], Array.from(family.terms, (): Channel[] => [])];
    for (const [term, own] of byTerm(entries)) {
      tick(term);
      const exact = rowsOf(own.map(({ entry }) => entry));
      for (const [row, line] of exact)
        for (const [col, re] of line)
          (col < n ? inMatrix : inSides).push({ term, row, col: col < n ? col : col - n, re, im: Q.ZERO });
      if (term !== CONSTANT) channels[term] = dyadsOf(exact, n).map(({ column, row }) => channelOf(term, column, row));
    }
    function channelOf(term: number, column: ExactVector, row: ExactVector): Channel {
      const [[port, outer], [probe, inner]] = [
        directions.of(column),
        directions.of([...row].filter(([col]) => col < n)),
      ];
      const offsets = [...row]
        .filter(([col]) => col >= n)
        .map(([col, value]) => [col - n, weightOf(Q.mul(outer, value))] as const);
      return { term, port, probe, gain: weightOf(Q.mul(outer, inner)), offsets: new Map(offsets) };
    }
    [this.matrix, this.sides] = [new AffineMatrix(n, n, inMatrix), new AffineMatrix(n, columns, inSides)];
    [this.directions, this.channels] = [directions.vectors, channels];
  }

  /** Holds the derivative of q at u, which times u is 2·q(u). */
  bendsAt(u: Float64Array): DiscMatrix {
    const [n, share] = [this.size, gamma(2 * this.bends.length + 2)];
    const slope = discsAt(n, n);
    for (const { row, first, second, weight } of this.bends) {
      for (const [place, value] of [
        [row * n + first, weight * u[second]],
        [row * n + second, weight * u[first]],
      ]) {
        slope.re[place] += value;
        slope.radius[place] += share * Math.abs(value);
      }
    }
    allAbove(slope.radius);
    return slope;
  }
}

/** Holds the matrix whose rows are the vectors, times every member of a real X. */
export function combinations(vectors: readonly Vector[], x: DiscMatrix): DiscMatrix {
  const { cols } = x;
  const found = discsAt(vectors.length, cols);
  const [re, radius] = [found.re, found.radius];
  vectors.forEach(({ indices, values }, i) => {
    const share = gamma(values.length + 2);
    for (let k = 0; k < values.length; k++) {
      const [value, size, from, to] = [values[k], Math.abs(values[k]), indices[k] * cols, i * cols];
      for (let j = 0; j < cols; j++) {
        re[to + j] += value * x.re[from + j];
        radius[to + j] += size * (share * Math.abs(x.re[from + j]) + x.radius[from + j]);
      }
    }
  });
  allAbove(radius);
  return found;
}

/** Bounds the vector times any x whose entries are at most these sizes. */
export const weightedSum = ({ indices, values }: Vector, sizes: Float64Array): number =>
  above(values.reduce((total, value, k) => total + Math.abs(value) * sizes[indices[k]], 0));
