/** Enclosures for wide intervals, where the midpoint is a poor preconditioner. See docs/proofs/uncertain.md. */
import { imageAbove, settled } from '../../discs/majorant.js';
import { aboutDiagonal, discsOf, sizesOf } from '../../discs/matrix.js';
import { unless } from '../../errors.js';
import { centred, hull, isPositive, magnitudes, plusMinus, toIntervals } from '../../matrix/enclosure.js';
import { columnSquares, roots } from '../../matrix/entrywise.js';
import { masked, offDiagonal } from '../../matrix/masks.js';
import { Matrix, type Given, type Intervals } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import type { Doubles } from '../../matrix/store.js';
import { Magnitude } from '../../scalar/magnitude.js';
import type { LadderOptions } from '../ladder.js';
import { corner } from '../members.js';
import { twoNormAbove } from '../two-norm.js';
import { encloseByHansenBliekRohn } from './hansen-bliek-rohn.js';
import { perturbationOf, solvePoints, type Perturbation } from './perturbation.js';

/** Signs for the rows and then the columns, whose products are the signs of the entries. Undefined if there are none. */
function roughSigns(inverse: Intervals): Int8Array | undefined {
  const { lo, hi } = toIntervals(shifted(inverse, -Math.ceil(roughLog2Max(inverse))), 'binary64').store as Doubles;
  const [n, values] = [inverse.rows, lo.map((own, k) => own + hi[k])];
  const signs = new Int8Array(2 * n);
  for (let first = 0; first < 2 * n; first++) {
    const reached = signs[first] === 0 ? [first] : [];
    signs[first] ||= 1;
    for (const own of reached) {
      for (let k = 0; k < n; k++) {
        const [other, sign] =
          own < n ? [n + k, Math.sign(values[own * n + k])] : [k, Math.sign(values[k * n + own - n])];
        if (sign * signs[own] * signs[other] < 0) return undefined;
        if (sign !== 0 && signs[other] === 0) signs[reached[reached.push(other) - 1]] = sign * signs[own];
      }
    }
  }
  return signs;
}

/** Kuttler's theorem: the exact hull of the inverse of a real matrix, if two corners have inverses of one sign pattern. */
export function inverseBySigns(
  a: Given,
  { inverse, mode }: Perturbation,
  options: LadderOptions,
): Intervals | undefined {
  const [n, signs] = [a.rows, roughSigns(inverse)];
  if (!signs) return undefined;
  const isAlike = (i: number, j: number): boolean => signs[i] === signs[n + j];
  const found = [true, false].map((isUpper) => {
    const own = unless(['SINGULAR', 'OUT_OF_RANGE'], () =>
      solvePoints(
        corner(a, (i, j) => isAlike(j, i) === isUpper),
        undefined,
        mode,
        options,
      ),
    );
    const unsigned = own && masked(own, isAlike).sub(masked(own, (i, j) => !isAlike(i, j)));
    return unsigned && /* acceptance */ isPositive(unsigned, true) ? own : undefined;
  });
  return found[0] && found[1] && hull(found[0], found[1]);
}

function isRoughlyDominant(a: Given): boolean {
  const [discs, n] = [discsOf(a), a.rows];
  const [{ rest }, sizes] = [aboutDiagonal(discs), sizesOf(discs)];
  return settled(n, (x) => imageAbove(rest, n, x).map((sum, i) => 1 + sum / sizes[i * (n + 1)])) !== undefined;
}

/** For an H-matrix: the Hansen-Bliek-Rohn enclosure about the diagonal alone. */
export function aboutTheDiagonal(
  a: Given,
  b: Given | undefined,
  { mode }: Perturbation,
  options: LadderOptions,
): Intervals | undefined {
  if (!isRoughlyDominant(a)) return undefined;
  const own = a.to(mode);
  const wider = masked(own, (i, j) => i === j).add(plusMinus(/* error term */ magnitudes(offDiagonal(own)), mode));
  return unless(['SINGULAR', 'OUT_OF_RANGE'], () =>
    encloseByHansenBliekRohn(perturbationOf(wider, mode, options), b, options),
  );
}

/** Each takes the root of what the signs of the entries cost. */
const SQUARINGS = 5;

/** At least ‖centre⁻¹‖₂·‖A − centre‖₂. Below one, it proves every member regular. */
export function twoNormGain({ inverse, radius }: Perturbation): number {
  let [power, exponent] = [inverse, 0];
  for (let k = 0; k < SQUARINGS; k++) {
    const size = Math.ceil(roughLog2Max(power));
    const near = toIntervals(shifted(power, -size), 'binary64');
    [power, exponent] = [near.adjoint().mul(near), 2 * (exponent + size)];
  }
  let norm = twoNormAbove(power).times(Magnitude.of(1, exponent));
  for (let k = 0; k < SQUARINGS; k++) norm = norm.sqrt();
  return norm.times(twoNormAbove(radius)).inUnits(0);
}

/** `gain` is from `twoNormGain`, and is below one. */
export function byTwoNorm(
  { centre, inverse, radius, mode }: Perturbation,
  gain: number,
  b: Given | undefined,
  options: LadderOptions,
): Intervals {
  const right = b && centred(b);
  const middle = right ? solvePoints(centre, right.centre, mode, options) : inverse;
  const moved = /* error term */ radius.mul(magnitudes(middle));
  const residual = right ? moved.add(magnitudes(right.offset.to(mode))) : moved;
  const [ofRows, ofColumns] = [inverse.transpose(), residual].map((own) => roots(columnSquares(magnitudes(own))));
  const room = Matrix.identity(1, interval)
    .sub([[gain]])
    .to(radius.mode);
  return middle.add(plusMinus(ofRows.transpose().mul(ofColumns).entrywise('div', room), mode));
}
