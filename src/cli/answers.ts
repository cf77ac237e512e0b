/** The answers that the command offers: one row each. */
import * as V from '../index.js';
import type { Labels } from '../io/file.js';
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
  readonly run: (data: Data, options: Settings) => Matrix<unknown>;
  /** The result's labels, from those of the operands. */
  readonly labels: (operands: readonly Labels[]) => Labels;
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

const swapped: Answer['labels'] = ([a]) => ({ rowLabels: a.colLabels, colLabels: a.rowLabels });
const unknowns: Answer['labels'] = ([a, b]) => ({ rowLabels: a.colLabels, colLabels: b?.colLabels });
const rowsTwice: Answer['labels'] = ([a]) => ({ rowLabels: a.rowLabels, colLabels: a.rowLabels });
const none: Answer['labels'] = () => ({});

/** `usage` is the name and then the operands. */
function row(usage: string, summary: string, labels: Answer['labels'], run: Answer['run']): Answer {
  const [name, ...operands] = usage.split(' ');
  return { name, operands, summary, labels, run, hasRank: false };
}

const withRank = (answer: Answer): Answer => ({ ...answer, hasRank: true });

export const ANSWERS: readonly Answer[] = [
  row('inv A', 'the inverse of A', swapped, ([a], options) => V.inv(a, options)),
  row('solve A B', 'the X with A·X = B', unknowns, ([a, b], options) => V.solve(a, b, options)),
  row('det A', 'the determinant of A', none, ([a], options) => Matrix.from([[V.det(a, options)]], options.mode)),
  row('isRegular A', '1 if A, or every member of it, is proved to have an inverse', none, requireRegular),
  ...[
    row('rank A', 'the rank of A', none, ([a], options) => whole(V.rank(a, options))),
    row('nullspace A', 'columns that span the null space of A', unknowns, ([a], options) => V.nullspace(a, options)),
    row('pinv A', 'the Moore-Penrose inverse A†', swapped, ([a], options) => V.pinv(a, options)),
    row('lstsq A B', 'the shortest least-squares solution A†B', unknowns, ([a, b], options) => V.lstsq(a, b, options)),
    row('projector A', 'the projector A·A† onto the columns of A', rowsTwice, ([a], options) =>
      V.projector(a, options),
    ),
    row('drazin A', 'the Drazin inverse of A', swapped, ([a], options) => V.drazin(a, options)),
    row('drazinIndex A', 'the index of A', none, ([a], options) => whole(V.drazinIndex(a, options))),
    row('group A', 'the group inverse of A', swapped, ([a], options) => V.group(a, options)),
    row('wpinv A M N', 'the Moore-Penrose inverse with weights M and N', swapped, ([a, m, n], options) =>
      V.wpinv(a, m, n, options),
    ),
    row('inverse23 A F', 'the {2,3}-inverse F(AF)†', swapped, ([a, f], options) => V.inverse23(a, f, options)),
    row('inverse24 A G', 'the {2,4}-inverse (GA)†G', swapped, ([a, g], options) => V.inverse24(a, g, options)),
  ].map(withRank),
  row('outer A F G', 'the outer inverse F(GAF)⁻¹G', swapped, ([a, f, g], options) => V.outer(a, f, g, options)),
  row('penrose A X', 'the largest residual of X in each of the four Penrose equations', none, checkPenrose),
];
