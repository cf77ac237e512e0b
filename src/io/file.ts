/** What a reader returns, and what it can be told. */
import type { Labels, Observed } from '../front/answer.js';
import { toExactEnds } from '../matrix/enclosure.js';
import { CARRIED, Matrix, type Given } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { comparedBy } from '../scalar/coercion.js';
import type { Content } from './format.js';
import { denseOf } from './listing.js';
import type { NamedParameters } from '../formula/scope.js';

/** @internal */
export const OBSERVED = Symbol('observed');

export interface ReadOptions {
  /** @internal For a table of observations. */
  readonly [OBSERVED]?: Observed;
  /** Settles whether `1,234` is a little over one, or over a thousand. */
  readonly decimal?: 'point' | 'comma';
  /** An empty cell is an error unless this says what it is. */
  readonly empty?: 'zero';
  /** Whether the first row holds labels. The default is to tell from its content. */
  readonly header?: boolean;
  /** The same for the first column. */
  readonly rowLabels?: boolean;
  /** A name, or a number from 1: of a workbook's sheet, where the default is the first, or of one of several matrices. */
  readonly sheet?: string | number;
  /** The file's name. Its ending settles what brackets mean: `.json` for a list, and `.m` for MATLAB. */
  readonly name?: string;
}

export interface FormulaOptions extends ReadOptions {
  /** With these, the cells of a table, a workbook or a JSON array may be formulas. */
  readonly parameters?: NamedParameters;
}

const showEntries = /* @__PURE__ */ comparedBy('entries', (file: MatrixFile) => file[CARRIED].texts('full'));

/** A matrix exactly as its file has it. Like plain rows it has no mode, so an answer for it is proved by default. */
export class MatrixFile implements Labels {
  readonly rows: number;
  readonly cols: number;
  readonly rowLabels?: readonly string[];
  readonly colLabels?: readonly string[];
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
  /** @internal */
  readonly [CARRIED]: Given;

  /** @internal */
  constructor({ data, rowLabels, colLabels, notes = [] }: Content) {
    this.rows = data.rows;
    this.cols = data.cols;
    this.rowLabels = rowLabels;
    this.colLabels = colLabels;
    this.notes = notes;
    this[CARRIED] = data instanceof Matrix ? data : denseOf(data);
    showEntries(this);
  }

  /** Rounded into a mode, as by `Matrix.to`. */
  to<T>(mode: Mode<T>): Matrix<T> {
    return this[CARRIED].to(mode);
  }

  /** @internal As a matrix in `exact` or `exactInterval`, so that it reads back as the same data. */
  toJSON(): object {
    const { rowLabels, colLabels, notes } = this;
    return { ...toExactEnds(this[CARRIED]).toJSON(), rowLabels, colLabels, notes };
  }

  /** The entries in `exact` or `exactInterval`, or their complex forms. */
  toArray(): unknown[][] {
    return toExactEnds(this[CARRIED]).toArray();
  }
}
