/** The {2}-inverses, X·A·X = X, with a chosen range or null space. Guarantees are as for `pinv`. */
import { InputError, NoSolutionError } from '../errors.js';
import { RANK_OPTIONS, type RankOptions } from '../inverse/minor.js';
import { exactProduct } from '../inverse/sandwich.js';
import type { Options } from '../iteration/method.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Matrix } from '../matrix/matrix.js';
import { answer, type ScalarOfAll } from '../proof/problem.js';
import { notOfFullRank, pseudoTask, regularTask, solveTask } from './tasks.js';

type Data = MatrixLike<unknown>;

function checkChain(left: Matrix<unknown>, right: Matrix<unknown>, names: string): void {
  if (left.cols === right.rows) return;
  throw new InputError(
    `${names[0]} has ${left.cols} columns, but ${names[1]} has ${right.rows} rows; make them match`,
    'SHAPE',
  );
}

/** F(AF)†: a {2,3}-inverse of A. Its range is that of F if AF has full column rank. */
export function inverse23<A extends Data, F extends Data, T = never>(
  a: A,
  f: F,
  options: RankOptions<T, 'inverse23'> = {},
): Matrix<ScalarOfAll<[A, F], T>> {
  return answer('inverse23', { A: a, F: f }, options, RANK_OPTIONS, (problem) => {
    const [A, F] = problem.data;
    checkChain(A, F, 'AF');
    const task = pseudoTask(problem, 'AF', { left: [F], core: [A, F], right: [] });
    return solveTask(problem, {
      ...task,
      outerForm: () => ({ a: A, w: exactProduct(F, exactProduct(A, F).adjoint()), order: F.cols }),
    });
  });
}

/** (GA)†G: a {2,4}-inverse of A. Its null space is that of G if GA has full row rank. */
export function inverse24<A extends Data, G extends Data, T = never>(
  a: A,
  g: G,
  options: RankOptions<T, 'inverse24'> = {},
): Matrix<ScalarOfAll<[A, G], T>> {
  return answer('inverse24', { A: a, G: g }, options, RANK_OPTIONS, (problem) => {
    const [A, G] = problem.data;
    checkChain(G, A, 'GA');
    const task = pseudoTask(problem, 'GA', { left: [], core: [G, A], right: [G] });
    return solveTask(problem, {
      ...task,
      outerForm: () => ({ a: A, w: exactProduct(exactProduct(G, A).adjoint(), G), order: G.rows }),
    });
  });
}

/**
 * F(GAF)⁻¹G: the {2}-inverse of A with the range of F and the null space of G.
 * @throws NoSolutionError with a null vector of GAF if that is singular.
 */
export function outer<A extends Data, F extends Data, G extends Data, T = never>(
  a: A,
  f: F,
  g: G,
  options: Options<T, 'outer'> = {},
): Matrix<ScalarOfAll<[A, F, G], T>> {
  return answer('outer', { A: a, F: f, G: g }, options, {}, (problem) => {
    const [A, F, G] = problem.data;
    checkChain(A, F, 'AF');
    checkChain(G, A, 'GA');
    checkChain(F, G, 'FG');
    // A singular member of a product of intervals need not come from members of its factors.
    const ifSingular = ({ nullVector }: NoSolutionError): Error =>
      problem.kind === 'uncertain'
        ? notOfFullRank('GAF')
        : new NoSolutionError('GAF is singular; choose another F or G', { nullVector });
    return solveTask(problem, regularTask(problem, { left: [F], core: [G, A, F], right: [G] }, ifSingular));
  });
}
