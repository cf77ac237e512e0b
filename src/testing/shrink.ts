/** An arbitrary that shrinks the matrix itself, and offers only the smaller matrices that still have the property. */
import fc from 'fast-check';
import { gcd } from '../scalar/euclid.js';
import {
  isBoundedBy,
  isSymmetric,
  shearCongruently,
  shearRows,
  shearSimilarly,
  transposed,
  type Rows,
} from './rows.js';
import { isAllowed, type Shapes } from './shape.js';

export interface Family {
  readonly shapes: Shapes;
  readonly maxEntry: number;
  /** A member of this shape. */
  draw(random: fc.Random, rows: number, cols: number): Rows;
  /** Asked only of matrices whose shape and entries are allowed. */
  has(a: Rows): boolean;
}

/** With no row shared and no −0, which equality matchers tell from 0. */
const fresh = (a: Rows): Rows => a.map((row) => row.map((x) => x + 0));

const withoutColumn = (a: Rows, col: number): Rows => a.map((row) => row.toSpliced(col, 1));

function* cuts(a: Rows): Generator<Rows> {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < a[0].length; j++) yield withoutColumn(a.toSpliced(i, 1), j);
  }
  for (let i = 0; i < a.length; i++) yield a.toSpliced(i, 1);
  for (let j = 0; j < a[0].length; j++) yield withoutColumn(a, j);
}

const dot = (u: number[], v: number[]): number => u.reduce((sum, x, k) => sum + x * v[k], 0);

/** A change of one entry nearly always raises a deficient rank. These never do. */
function* rowChanges(a: Rows): Generator<Rows> {
  for (const [i, row] of a.entries()) {
    const divisor = Number(row.reduce((common, x) => gcd(common, BigInt(x)), 0n)) || 1;
    for (const by of [Infinity, divisor, -1])
      yield a.with(
        i,
        row.map((x) => x / by),
      );
    for (const [j, other] of a.entries()) {
      const factor = i === j ? 0 : -Math.round(dot(row, other) / dot(other, other));
      if (factor) yield shearRows(a, i, j, factor);
    }
  }
}

function* squareChanges(a: Rows): Generator<Rows> {
  const shear = isSymmetric(a) ? shearCongruently : shearSimilarly;
  for (const i of a.keys()) {
    for (const j of a.keys()) {
      if (i === j) continue;
      // Long steps first, since large entries would otherwise take as many steps as they are large.
      const quotients = [a[i][j] / a[j][j], a[i][j] / (a[j][j] - a[i][i]), a[i][i] / a[j][i]].map(
        (x) => -Math.round(x),
      );
      for (const factor of new Set([...quotients, 1, -1]))
        if (factor && Number.isFinite(factor)) yield shear(a, i, j, factor);
    }
  }
}

function* nearerToZero(x: number): Generator<number> {
  for (let step = x; step !== 0; step = Math.trunc(step / 2)) yield x - step;
  if (x < 0) yield -x;
}

function* entryChanges(a: Rows): Generator<Rows> {
  const set = (b: Rows, i: number, j: number, x: number): Rows => b.with(i, b[i].with(j, x));
  const symmetric = isSymmetric(a);
  for (const [i, row] of a.entries()) {
    for (const [j, entry] of row.entries()) {
      for (const x of nearerToZero(entry)) {
        if (symmetric && i < j) yield set(set(a, i, j, x), j, i, x);
        yield set(a, i, j, x);
      }
    }
  }
}

function* changes(a: Rows): Generator<Rows> {
  yield a.map((row) => row.map(Math.sign));
  yield a.map((row) => row.map((x) => Math.trunc(x / 2)));
  yield* rowChanges(a);
  for (const changed of rowChanges(transposed(a))) yield transposed(changed);
  if (a.length === a[0].length) yield* squareChanges(a);
  yield* entryChanges(a);
}

/** Every change must lower this, so shrinking ends. A minus sign counts for half a unit. */
const weightOf = (a: Rows): bigint => a.flat().reduce((sum, x) => sum + BigInt(x < 0 ? 1 - 2 * x : 2 * x), 0n);

function* smallerThan(a: Rows): Generator<Rows> {
  yield* cuts(a);
  const weight = weightOf(a);
  for (const changed of changes(a)) if (weightOf(changed) < weight) yield changed;
}

export class FamilyArbitrary extends fc.Arbitrary<Rows> {
  readonly #family: Family;

  constructor(family: Family) {
    super();
    this.#family = family;
  }

  /** The value is a copy, so shrinking survives code that overwrites its input. */
  static #valueOf(a: Rows): fc.Value<Rows> {
    return new fc.Value(fresh(a), a);
  }

  #isMember(a: Rows): boolean {
    const { shapes, maxEntry, has } = this.#family;
    return a.length > 0 && isAllowed(shapes, a.length, a[0].length) && isBoundedBy(a, maxEntry) && has(a);
  }

  *#smallerMembers(a: Rows): Generator<fc.Value<Rows>> {
    const seen = new Set<string>();
    for (const smaller of smallerThan(a)) {
      const key = smaller.join(';');
      if (!seen.has(key) && this.#isMember(smaller)) yield FamilyArbitrary.#valueOf(smaller);
      seen.add(key);
    }
  }

  override generate(random: fc.Random): fc.Value<Rows> {
    const { shapes, draw } = this.#family;
    const rows = random.nextInt(shapes.rows.min, shapes.rows.max);
    const cols = shapes.square ? rows : random.nextInt(shapes.cols.min, shapes.cols.max);
    return FamilyArbitrary.#valueOf(draw(random, rows, cols));
  }

  override canShrinkWithoutContext(value: unknown): value is Rows {
    if (!Array.isArray(value)) return false;
    const isRow = (row: unknown): boolean =>
      Array.isArray(row) && row.length === value[0].length && row.every(Number.isInteger);
    return value.every(isRow) && this.#isMember(value);
  }

  override shrink(value: Rows, context: unknown): fc.Stream<fc.Value<Rows>> {
    return new fc.Stream(this.#smallerMembers((context as Rows | undefined) ?? value));
  }
}
