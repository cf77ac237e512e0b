/** The eigenvalues λ of A for which −λ, or in discrete time 1/λ, is one of B, in O(n³). See docs/proofs/equations.md. */
import { monicGcd, squareFreeModulo } from '../kernel/residue-polynomials.js';
import { plusIdentity } from '../matrix/entrywise.js';
import { Matrix, range, type Exact, type Points } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { exact } from '../matrix/modes/rational.js';
import { realIfPossible } from '../matrix/real-form.js';
import { has, patternOf } from '../matrix/structure.js';
import type { ScaledPolynomial } from './characteristic.js';
import { ExactSystem } from './exact-system.js';
import { toNullspace } from './restriction.js';
import { characteristicIn, ShortFactors, valueAt, type Images } from './short-factors.js';

/** If it has no factors, there are no such eigenvalues. Without B, A* takes its place. */
export function sharedFactors(time: 'continuous' | 'discrete', a: Points, given?: Points): ShortFactors {
  const b = given ?? (a.store.kind === 'pair' ? a.adjoint() : a);
  const images: Images = (field) => {
    const own = characteristicIn(a, field);
    const other = b === a ? own : characteristicIn(b, field);
    if (!own || !other) return undefined;
    const mirrored = time === 'continuous' ? other.map((x, k) => (k % 2 ? -x : x)) : other.slice().reverse();
    return squareFreeModulo(monicGcd(mirrored, own, field.prime), field.prime).filter(({ length }) => length > 1);
  };
  return new ShortFactors(
    images,
    [a, b].some(({ store }) => store.kind === 'pair'),
  );
}

/** A on the null space of any factor. So its eigenvalues are some of A's, and it may be empty. */
export function partOfFactor(given: Points, factor: ScaledPolynomial): Exact {
  const { polynomial, denominator } = factor;
  const a = polynomial.some(({ im }) => im !== 0n) ? given.to(complex(exact)) : given;
  const value = valueAt(a, factor);
  if (polynomial.length > 2) return toNullspace(a, value).restricted;
  const root = Matrix.from([[polynomial[0]]], complex(exact)).scale(`-1/${denominator}`);
  const order = a.rows - new ExactSystem(value).rank();
  return realIfPossible(plusIdentity(Matrix.zeros(order, order, root.mode), root));
}

/** Signs for the rows and the same columns that turn a square matrix into its opposite, if there are any. */
export function opposingSigns(a: Points): Int8Array | undefined {
  const [forward, backward] = [a, a.transpose()].map(patternOf);
  const [all, signs] = [range(0, a.rows), new Int8Array(a.rows)];
  for (const start of all) {
    if (signs[start] !== 0) continue;
    signs[start] = 1;
    for (const reached = [start]; reached.length > 0;) {
      const i = reached.pop() as number;
      for (const j of all.filter((other) => has(forward[i], other) || has(backward[i], other))) {
        if (/* refusal */ signs[j] === signs[i]) return undefined;
        if (signs[j] === 0) reached.push(j);
        signs[j] = -signs[i];
      }
    }
  }
  return signs;
}

export const isBipartite = (a: Points): boolean => opposingSigns(a) !== undefined;
