/** The roots of a polynomial, as the eigenvalues of companion matrices. See docs/proofs/everyday.md. */
import { InputError, LimitError, NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { overOneDenominator } from '../../exact/characteristic.js';
import { coefficientsOf, monicOf } from '../../exact/coefficients.js';
import { factorsOf } from '../../exact/multiplicities.js';
import { run, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { bounded, toExactEnds, toExactPoints } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix, type Given, type Named, type Points } from '../../matrix/matrix.js';
import { complex, type Complex, type RealOf } from '../../matrix/modes/complex.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { entrySizes } from '../../matrix/sizes.js';
import { proved } from '../../verify/enclosure.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import { solveWith, type Proof, type Solver } from '../../verify/solver.js';
import { NOUGHT, sortedColumn, type Box } from '../../verify/spectrum/box.js';
import { withExactParts } from '../../verify/spectrum/exact-parts.js';
import { uncertainEigenvalues } from '../../verify/spectrum/interval-data.js';
import { repeatedBoxes, Spectrum } from '../../verify/spectrum/spectrum.js';
import { everyDigitOf, exactColumn } from './solver.js';

/** Its companion matrix is complex, in effect, and of this order. */
const MOST_DEGREE = 2500;
/** Up to this degree, Aberth's iteration in exact numbers is quick. It finds each rational root exactly. */
const EXACT_DEGREE = 32;

/** From a column of two or more coefficients, whose first is not zero. It has exact ends. */
function companionOf<T>(coefficients: Matrix<T>): Matrix<T> {
  const [p, n] = [toExactEnds(coefficients) as Matrix<T>, coefficients.rows - 1];
  const top = p.slice(1, n + 1).entrywise('div', p.row(0));
  return Matrix.blocks([[top.transpose().neg()], [Matrix.identity(n, p.mode).slice(0, n - 1)]]);
}

/** The roots at zero, and the polynomial without them. */
function withoutZeros<M extends Given>(p: M): { zeros: Box[]; rest: M } {
  const length = 1 + entrySizes(p, 'largest').findLastIndex((size) => /* refusal */ size > -Infinity);
  return { zeros: new Array<Box>(p.rows - length).fill({ re: NOUGHT, im: NOUGHT }), rest: p.slice(0, length) as M };
}

interface Simple {
  /** Of a factor without multiple roots. */
  readonly spectrum: Spectrum;
  readonly multiplicity: number;
}

function simpleFactorsOf(given: Points, limits: LadderOptions): Simple[] {
  const p = toExactPoints(realIfPossible(given));
  const factors = p.rows > 1 ? factorsOf(monicOf(overOneDenominator(p.entrywise('div', p.row(0))))) : [];
  return factors.map((factor) => ({
    // The coefficients as they were given are the shorter.
    spectrum: new Spectrum(companionOf(factor.polynomial.length === p.rows ? p : coefficientsOf(factor)), limits),
    multiplicity: factor.multiplicity,
  }));
}

function boxesOf({ spectrum, multiplicity }: Simple, bits: number): Box[] {
  const boxes = spectrum.matrix.rows <= EXACT_DEGREE ? repeatedBoxes(spectrum.distinct(bits)) : spectrum.enclose(bits);
  return repeatedBoxes(withExactParts(spectrum, boxes, bits).map((box) => ({ box, multiplicity })));
}

const ROOTS_SOLVER: Solver<Named<'p'>, undefined, Proof & { rational(): Box[] | undefined }> = {
  approximate: undefined,
  prove({ p }, _, limits) {
    const { zeros, rest } = withoutZeros(p);
    const factors = simpleFactorsOf(rest, limits);
    function rational(): Box[] | undefined {
      const all = factors.map(({ spectrum, multiplicity }) =>
        spectrum.rational()?.map((box) => ({ box, multiplicity })),
      );
      return all.every((own) => own !== undefined) ? [...zeros, ...repeatedBoxes(all.flat())] : undefined;
    }
    const enclose = (bits: number): Box[] => [...zeros, ...factors.flatMap((factor) => boxesOf(factor, bits))];
    return { rational, rungIn: everyDigitOf(enclose, false, limits) };
  },
  exact: (_, __, proof) => exactColumn(proof().rational(), false),
  intervalData({ p }, mode, limits) {
    if (/* refusal */ entrySizes(p.row(0), 'least')[0] === -Infinity)
      throw new NotProvedError(
        `the first coefficient may be zero, so a root has no bound; ${SPLIT_ADVICE}`,
        'TOO_WIDE',
      );
    const { zeros, rest } = withoutZeros(p);
    const others = rest.rows > 1 ? uncertainEigenvalues(companionOf(rest), workingBits(mode), limits) : [];
    return proved(bounded(sortedColumn([...zeros, ...others], false).to(mode)));
  },
};

/** As a column, without zeros in front. */
function polynomialIn(given: Given): Given {
  const { rows, cols } = given;
  if (Math.min(rows, cols) !== 1)
    throw new InputError(`the coefficients must be one row or one column, but are ${rows}×${cols}`, 'SHAPE');
  const column = cols === 1 ? given : given.transpose();
  const first = entrySizes(column, 'largest').findIndex((size) => /* refusal */ size > -Infinity);
  if (first < 0) throw new InputError('every coefficient is zero, so every number is a root; check the coefficients');
  if (column.rows - first - 1 > MOST_DEGREE)
    throw new LimitError(`roots takes a polynomial up to degree ${MOST_DEGREE}; split it into factors`, 'DEGREE');
  return column.slice(first, column.rows);
}

export const ROOTS: Answer<'p'> = {
  name: 'roots',
  operands: ['p'],
  summary: 'the roots of the polynomial with coefficients p, highest power first',
  unordered: '',
  pose({ data }) {
    const p = polynomialIn(data.p);
    return {
      byDefault: (setting) => solveWith(ROOTS_SOLVER, { p }, { ...setting, mode: complex(realModeOf(setting.mode)) }),
    };
  },
};

/**
 * The roots of a polynomial as a complex column, with multiplicity, in the order of `eigvals`. The coefficients run from
 * the highest power down. In an interval mode each entry holds a root of its own, tightly for point data, be it multiple
 * or tiny (docs/proofs/everyday.md).
 * @throws NotProvedError in `exact` if a root is not rational.
 * @example
 * roots([1, -3, 3, -1]); // exactly 1, three times
 */
export function roots<const P extends MatrixLike<unknown>, T = never>(
  coefficients: P,
  options: BaseOptions<T> = {},
): Matrix<Complex<RealOf<ScalarOf<P, T>>>> {
  return run(ROOTS, { p: coefficients }, options) as Matrix<never>;
}
