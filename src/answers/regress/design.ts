/** From the data of a regression to its observations, and the words on its columns. */
import { counted, InputError, NoSolutionError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { hasIntervals, isPositive, toExactEnds, toIntervals } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { Matrix, range, type Exact, type Given } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { checkRows } from '../../matrix/shapes.js';
import { entrySizes } from '../../matrix/sizes.js';

export const INTERCEPT = 'intercept';

/** For columns that have no names. */
export const numberedNames = (count: number): string[] => Array.from(range(0, count), (k) => `x${k + 1}`);

export interface Observations {
  /** With the ones of the intercept in front. */
  readonly X: Given;
  readonly y: Given;
  /** A positive real column. */
  readonly weights?: Given;
  readonly hasIntercept: boolean;
}

function columnIn(given: Given, name: string, rows: number): Given {
  const column = given.rows === 1 && rows !== 1 ? given.transpose() : given;
  if (column.cols !== 1)
    throw new InputError(`${name} must be one column, but is ${given.rows}×${given.cols}; give one at a time`, 'SHAPE');
  checkRows(column, name, rows);
  return column;
}

/** An observation of weight zero is left out. */
export function observationsOf(
  data: { readonly X: Given; readonly y: Given; readonly weights?: Given },
  hasIntercept: boolean,
): Observations {
  const { rows } = data.X;
  const own = hasIntervals(data.X) ? toIntervals(data.X, 'exact') : toExactEnds(data.X);
  const X = hasIntercept ? Matrix.blocks([[ones(rows, 1, own.mode), own]]) : own;
  const y = columnIn(data.y, 'y', rows);
  if (!data.weights) return { X, y, hasIntercept };
  const all = realIfPossible(columnIn(data.weights, 'weights', rows));
  const sizes = entrySizes(all, 'largest');
  const used = range(0, rows).filter((i) => /* refusal */ sizes[i] > -Infinity);
  const weights = all.select(used);
  if (/* refusal */ weights.store.kind === 'pair' || /* refusal */ !isPositive(weights)) {
    const row = used.find(
      (i) => realIfPossible(all.row(i)).store.kind === 'pair' || !isPositive(realIfPossible(all.row(i))),
    );
    throw new InputError(
      `a weight must be positive or zero, but that of row ${Number(row) + 1} may not be; check the weights`,
    );
  }
  return { X: X.select(used), y: y.select(used), weights, hasIntercept };
}

/** The residuals have as many degrees of freedom. */
export function freedomOf(observations: number, rank: number): number {
  if (observations > rank) return observations - rank;
  throw new NoSolutionError(
    `with ${counted(observations, 'observation')} for ${counted(rank, 'coefficient')}, none is left to estimate the errors from; lstsq gives the coefficients alone`,
    {},
    'NOT_DEFINED',
  );
}

const MOST_NAMED = 8;

export function inWords(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

/** Says what each dependent column is made of. `gram` has the null space of the columns with these names. */
export function aboutDependence(gram: Exact, names: readonly string[]): string {
  const basis = new ExactSystem(gram).nullspace();
  const clauses = Array.from(range(0, Math.min(basis.cols, MOST_NAMED)), (j) => {
    const sizes = entrySizes(basis.column(j), 'largest');
    const used = names.filter((_, k) => sizes[k] > -Infinity);
    const own = used.pop();
    if (used.length === 0) return `${own} is all zeros`;
    if (used.length === 1) return used[0] === INTERCEPT ? `${own} is constant` : `${own} is a multiple of ${used[0]}`;
    return `${own} is a combination of ${inWords(used.map((name) => (name === INTERCEPT ? 'the intercept' : name)))}`;
  });
  const more = basis.cols > MOST_NAMED ? [`${basis.cols - MOST_NAMED} more columns are dependent`] : [];
  const fate = basis.cols > 1 ? 'these are left out of the fit, and their' : 'it is left out of the fit, and its';
  return `${[...clauses, ...more].join('; ')}; ${fate} entries are 0`;
}
