/** The answers that the command offers: one row each. */
import * as V from '../index.js';
import { largestEntry } from '../matrix/entrywise.js';
import { Matrix } from '../matrix/matrix.js';
import { note } from './files.js';

type Data = readonly Matrix<unknown>[];

/** Whether the method serves the answer is checked when it runs. */
export type Settings = V.RankOptions<unknown, string> & { readonly mode: V.Mode<unknown> };

export interface Answer {
  readonly name: string;
  readonly operands: readonly string[];
  readonly summary: string;
  /** Whether it decides a rank, and so takes `--rank-tolerance`. */
  readonly hasRank: boolean;
  run(data: Data, options: Settings): Matrix<unknown>;
}

const whole = (value: number): Matrix<unknown> => Matrix.from([[value]], V.exact);

/** The exit code carries the verdict, as for any other answer. */
function requireRegular([a]: Data, options: Settings): Matrix<unknown> {
  const found = V.isRegular(a, options);
  if (found.status === 'disproved') throw new V.NoSolutionError('the matrix is not regular', found);
  if (found.status === 'unknown') throw new V.NotProvedError('regularity is neither proved nor disproved');
  return whole(1);
}

function checkPenrose([a, x]: Data, options: Settings): Matrix<unknown> {
  const { holds, residuals } = V.penrose(a, x, options);
  const verdicts = holds.map((verdict) => (verdict === undefined ? 'is undecided' : verdict ? 'holds' : 'fails'));
  note(
    ['AXA = A', 'XAX = X', '(AX)* = AX', '(XA)* = XA'].map((equation, k) => `${equation} ${verdicts[k]}`).join('; '),
  );
  return Matrix.blocks(residuals.map((residual) => [largestEntry(residual)]));
}

/** `usage` is the name and then the operands. */
function row(usage: string, summary: string, run: Answer['run'], hasRank: boolean = true): Answer {
  const [name, ...operands] = usage.split(' ');
  return { name, operands, summary, run, hasRank };
}

export const ANSWERS: readonly Answer[] = [
  row('inv A', 'the inverse of A', ([a], options) => V.inv(a, options), false),
  row('solve A B', 'the X with A·X = B', ([a, b], options) => V.solve(a, b, options), false),
  row('det A', 'the determinant of A', ([a], options) => Matrix.from([[V.det(a, options)]], options.mode), false),
  row('rank A', 'the rank of A', ([a], options) => whole(V.rank(a, options))),
  row('nullspace A', 'columns that span the null space of A', ([a], options) => V.nullspace(a, options)),
  row('isRegular A', '1 if A, or every member of it, is proved to have an inverse', requireRegular, false),
  row('pinv A', 'the Moore-Penrose inverse A†', ([a], options) => V.pinv(a, options)),
  row('lstsq A B', 'the shortest least-squares solution A†B', ([a, b], options) => V.lstsq(a, b, options)),
  row('projector A', 'the projector A·A† onto the columns of A', ([a], options) => V.projector(a, options)),
  row('inverse23 A F', 'the {2,3}-inverse F(AF)†', ([a, f], options) => V.inverse23(a, f, options)),
  row('inverse24 A G', 'the {2,4}-inverse (GA)†G', ([a, g], options) => V.inverse24(a, g, options)),
  row('outer A F G', 'the outer inverse F(GAF)⁻¹G', ([a, f, g], options) => V.outer(a, f, g, options), false),
  row('drazin A', 'the Drazin inverse of A', ([a], options) => V.drazin(a, options)),
  row('drazinIndex A', 'the index of A', ([a], options) => whole(V.drazinIndex(a, options))),
  row('group A', 'the group inverse of A', ([a], options) => V.group(a, options)),
  row('wpinv A M N', 'the Moore-Penrose inverse with weights M and N', ([a, m, n], options) =>
    V.wpinv(a, m, n, options),
  ),
  row('penrose A X', 'the largest residual of X in each of the four Penrose equations', checkPenrose, false),
];
