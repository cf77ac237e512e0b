/** The unknowns of a linear system that stay as they are by a symmetry, or some other cancellation. See docs/proofs/tolerances.md. */
import { unless } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { checkTime } from '../../kernel/watch.js';
import { Matrix, type Exact } from '../../matrix/matrix.js';
import { exact } from '../../matrix/modes/rational.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { rationals } from '../../matrix/store.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { byTerm, CONSTANT, type AffineMatrix, type Share } from './affine.js';
import type { System } from './system.js';

/** Larger systems would take too long in exact numbers. */
const MOST_UNKNOWNS = 64;
const MOST_TERMS = 64;

function sumOf({ rows, cols }: AffineMatrix, shares: readonly Share[], valueOf: (term: number) => Rational): Exact {
  const entries = new Array<Rational>(rows * cols).fill(Q.ZERO);
  for (const { term, row, col, re } of shares)
    entries[row * cols + col] = Q.add(entries[row * cols + col], Q.mul(re, valueOf(term)));
  return Matrix.wrap(exact, rows, cols, rationals(entries));
}

/**
 * Whether each unknown is the same for all values of the terms, in one column of right sides. The changes lie in the
 * least space that holds those of first order, and that each term's matrix maps into itself. `valueOf` may give any values.
 */
export function unmoved(
  { size, matrix, sides }: System,
  column: number,
  valueOf: (term: number) => Rational,
): ((unknown: number) => boolean) | undefined {
  const [inMatrix, inSides] = [byTerm(matrix.shares), byTerm(sides.shares)];
  const terms = [...new Set([...inMatrix.keys(), ...inSides.keys()])].filter((term) => term !== CONSTANT);
  if (size > MOST_UNKNOWNS || terms.length > MOST_TERMS || terms.length === 0) return undefined;
  const [m, b] = [matrix, sides].map((own) =>
    sumOf(own, own.shares, (term) => (term === CONSTANT ? Q.ONE : valueOf(term))),
  );
  const system = new ExactSystem(m);
  const u = unless(['SINGULAR'], () => system.solve(b.column(column).neg()).to(exact));
  if (!u) return undefined;
  const parts = terms.map((term) => sumOf(matrix, inMatrix.get(term) ?? [], () => Q.ONE));
  let pushes = terms.map((term, k) =>
    parts[k].mul(u).add(sumOf(sides, inSides.get(term) ?? [], () => Q.ONE).column(column)),
  );
  let [space, moves]: Exact[] = [Matrix.zeros(size, 0, exact), Matrix.zeros(size, 0, exact)];
  while (space.cols < size) {
    checkTime();
    const all = Matrix.blocks([[space, ...pushes]]);
    const basis = new ExactSystem(all).independentColumns();
    if (/* acceptance */ basis.length === space.cols)
      return (unknown) => /* acceptance */ isZeroMatrix(moves.row(unknown));
    space = all.select([...Array(size).keys()], basis);
    moves = system.solve(space).to(exact);
    pushes = parts.map((part) => part.mul(moves));
  }
  return undefined;
}
