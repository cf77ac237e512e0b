/** The product of the data exactly as given, so that a result can be checked. */
import { run, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { bounded, fitting, inRange, toExactPoints, toIntervals } from '../../matrix/enclosure.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Exact, Given, Matrix } from '../../matrix/matrix.js';
import { checkRows } from '../../matrix/shapes.js';
import { inMode, proved } from '../../verify/enclosure.js';
import { taskOf, type Solver } from '../../verify/solver.js';

type Factors = { readonly A: Given; readonly B: Given };

const exactProduct = ({ A, B }: Factors): Exact => toExactPoints(A).mul(toExactPoints(B));

const PRODUCT: Solver<Factors, undefined> = {
  approximate: undefined,
  prove: (data) => ({ rungIn: (mode) => () => inMode(exactProduct(data), mode) }),
  exact: exactProduct,
  intervalData: ({ A, B }, mode) =>
    proved(inRange(bounded(toIntervals(A, 'exact').mul(toIntervals(B, 'exact')).to(mode)))),
  inFloat: (data, mode) => fitting(exactProduct(data), mode).to(mode),
  inOwnMode: ({ A, B }) => A.mul(B),
};

export const MUL: Answer<'A' | 'B'> = {
  name: 'mul',
  operands: ['A', 'B'],
  summary: 'the product A·B',
  labels: ([a, b]) => ({ rowLabels: a.rowLabels, colLabels: b.colLabels }),
  largest: ({ A, B }) => [A.rows, A.cols === B.rows ? B.cols : 0],
  takesOwnMode: true,
  pose({ data }) {
    checkRows(data.B, 'B', data.A.cols);
    return taskOf(PRODUCT, data);
  },
};

/**
 * The product of the data exactly as given, rounded once. In an interval mode it is tight for point data, however much
 * cancels. The method `A.mul(B)` is far quicker, but rounds its operands and each step.
 * @example
 * mul([['0.1', '0.2']], [2, -1]); // exactly 0
 */
export function mul<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: BaseOptions<T> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return run(MUL, { A: a, B: b }, options) as Matrix<never>;
}
