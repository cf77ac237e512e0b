/** A nearly singular Sylvester or Stein equation, in bases of eigenvectors. See docs/proofs/equations.md. */
import { ComplexBall } from '../../ball/complex.js';
import { splitDiagonal } from '../../ball/diagonal.js';
import { checkTime } from '../../kernel/watch.js';
import type { Points } from '../../matrix/roles.js';
import { opposite } from '../../matrix/scaling.js';
import { roughLog2 } from '../../scalar/binary64.js';
import * as G from '../../scalar/gaussian.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { proved, type RungIn } from '../enclosure.js';
import type { LadderOptions } from '../ladder.js';
import { balancedOf, Diagonalization, isDeep, withSharpInverse, type Similarity } from '../spectrum/diagonalization.js';
import { isHermitian } from '../spectrum/spectrum.js';
import type { Terms, Time } from './equation.js';

/** Doubles have failed, so the least divisor is expected to be as small as this. */
const FIRST_GAP_BITS = 64;

/** An operator as the numbers by which it multiplies the entries, and a bound on what else it does. */
export interface NearlyDiagonal {
  readonly divisors: readonly Gaussian[];
  readonly exponent: number;
  /** The largest modulus in Y, if those in its image are at most one. Undefined unless every member is proved regular. */
  readonly gain?: Magnitude;
  /** Roughly log₂ of the coupling over the least divisor. */
  readonly share: number;
}

export function nearlyDiagonal(time: Time, a: ComplexBall, b: ComplexBall): NearlyDiagonal {
  const [left, right] = [splitDiagonal(a), splitDiagonal(b)];
  const own = time === 'continuous' ? [left.exponent, right.exponent] : [left.exponent + right.exponent, 0];
  const exponent = Math.min(...own);
  const divisors = left.values.flatMap((x) =>
    right.values.map((y) =>
      time === 'continuous'
        ? G.add(G.shift(x, own[0] - exponent), G.shift(y, own[1] - exponent))
        : G.sub(G.shift(G.mul(x, y), own[0] - exponent), G.shift(G.ONE, -exponent)),
    ),
  );
  const [ofLeft, ofRight] = [left.rest.rowNorm, right.rest.columnNorm];
  const coupling =
    time === 'continuous' ? ofLeft.plus(ofRight) : ofLeft.times(b.columnNorm).plus(a.entryNorm.times(ofRight));
  // A Gaussian integer of k bits is at least 2^(k − 1) in modulus.
  const shortest = divisors.reduce((least, divisor) => Math.min(least, G.length(divisor)), Infinity);
  const least = shortest - /* error term */ 1 + exponent;
  const isDominant = /* acceptance */ shortest > 0 && coupling.inUnits(least) <= 0.5;
  const gain = isDominant ? Magnitude.of(/* error term */ 2, -least) : undefined;
  return { divisors, exponent, gain, share: coupling.log2 - least };
}

/** Holds the Y with AY + YB = C, or AYB − Y = C, for all members. Undefined unless the operator's diagonal dominates. */
export function solveNearlyDiagonal(
  time: Time,
  [a, b]: readonly ComplexBall[],
  { divisors, exponent, gain }: NearlyDiagonal,
  c: ComplexBall,
  tolerance: number,
): ComplexBall | undefined {
  if (!gain) return undefined;
  const given = c.integers();
  const unit = Math.floor(tolerance - Math.max(0, a.size, b.size, a.size + b.size));
  checkTime();
  const quotients = given.values.map((x, k) => G.div(G.shift(x, given.exponent - exponent - unit), divisors[k]));
  const y = ComplexBall.ofIntegers(c.re.rows, quotients, unit);
  const inner = tolerance - Math.max(0, time === 'continuous' ? 0 : b.columnNorm.log2);
  const half = a.mul(y, inner);
  const image = time === 'continuous' ? half.add(y.mul(b, tolerance)) : half.mul(b, tolerance).sub(y);
  const error = /* error term */ gain.times(image.sub(c).entryNorm);
  return y.map((part) => part.widened(error));
}

const ofAdjoint = ({ V, W, similar }: Similarity): Similarity => ({
  V: W.adjoint(),
  W: V.adjoint(),
  similar: similar.adjoint(),
});

const growthOf = (ball: ComplexBall): number => Math.max(0, ball.rowNorm.log2, ball.columnNorm.log2);

/** Without B, A* takes its place. E is not zero, and the data is all real or all complex. A rung gives nothing where a basis stalls. */
export function byEigenvectors(
  time: Time,
  { A: a, B: b, E: c }: Terms<Points>,
  mayRepeat: () => boolean,
  options: LadderOptions,
): RungIn {
  const [ofA, ofB] = [a, b].map((side) => side && new Diagonalization(balancedOf(side), isHermitian(side))) as [
    Diagonalization,
    Diagonalization?,
  ];
  const unknown = { rows: ofA.scaling.cols, cols: ofB ? opposite(ofB.scaling).cols : ofA.scaling.cols };
  function solve(first: Similarity, second: Similarity | undefined, bits: number): ComplexBall | number {
    let [left, right] = [first, second ?? ofAdjoint(first)];
    const factors = [left, right].map(({ similar }, side) =>
      similar.map((part) => part.shifted(-((side && ofB) || ofA).shift)),
    );
    const operator = nearlyDiagonal(time, factors[0], factors[1]);
    const [lost, spread] = [growthOf(left.V) + growthOf(right.W) + 4, growthOf(left.W) + growthOf(right.V) + 4];
    if (!operator.gain) return Infinity;
    if (operator.share + lost > -bits) return operator.share + lost + bits;
    // The right side is taken to so many bits that the worst divisor leaves enough.
    const fine = bits + lost + spread + Math.max(0, operator.gain.log2 + Math.max(...factors.map(({ size }) => size)));
    left = withSharpInverse(first, fine);
    right = second ? withSharpInverse(second, fine) : ofAdjoint(left);
    const given = ComplexBall.of(c, fine + roughLog2(c.rows * c.cols), opposite(unknown));
    const tolerance = given.size - fine;
    const seen = left.W.mul(given.mul(right.V, tolerance), tolerance + spread);
    const y = solveNearlyDiagonal(time, factors, operator, seen, tolerance + spread) as ComplexBall;
    return left.V.mul(y.mul(right.W, y.size - bits - lost), y.size - bits - 4);
  }
  return (mode) => (bits) => {
    const ofOther = (depth: number): Similarity | undefined =>
      ofB?.deepen(depth, options, (discs, view) => (isDeep(discs, depth) ? view : Infinity), mayRepeat);
    const attempt = (view: Similarity, depth: number): ComplexBall | number | false => {
      const other = ofOther(depth);
      return ofB && !other ? false : solve(view, other, bits);
    };
    const x = ofA.deepen(bits + FIRST_GAP_BITS, options, (_, view, depth) => attempt(view, depth), mayRepeat);
    // The solution for real data is real.
    const isComplex = /* refusal */ a.store.kind === 'pair';
    return x && proved((isComplex ? x : new ComplexBall(x.re)).into(mode, unknown));
  };
}
