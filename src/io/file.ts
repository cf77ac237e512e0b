/** What a reader returns, and what it can be told. */
import { CARRIED, type Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { unrounded } from '../matrix/enclosure.js';

export interface Labels {
  readonly rowLabels?: readonly string[];
  readonly colLabels?: readonly string[];
}

export interface ReadOptions {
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
  /** The file's name. Its ending settles that a lone `[1,2]` is a JSON list, and not an interval. */
  readonly name?: string;
}

/** A reader's findings. */
export interface Content extends Labels {
  readonly data: Matrix<unknown>;
  readonly notes?: readonly string[];
}

/** A matrix exactly as its file has it. Like plain rows it has no mode, so an answer for it is proved by default. */
export class MatrixFile implements Labels {
  readonly rows: number;
  readonly cols: number;
  readonly rowLabels?: readonly string[];
  readonly colLabels?: readonly string[];
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
  /** @internal */
  readonly [CARRIED]: Matrix<unknown>;

  /** @internal */
  constructor({ data, rowLabels, colLabels, notes = [] }: Content) {
    this.rows = data.rows;
    this.cols = data.cols;
    this.rowLabels = rowLabels;
    this.colLabels = colLabels;
    this.notes = notes;
    this[CARRIED] = data;
  }

  /** Rounded into a mode, as by `Matrix.to`. */
  to<T>(mode: Mode<T>): Matrix<T> {
    return this[CARRIED].to(mode);
  }

  /** The entries in `exact` or `exactInterval`, or their complex forms. */
  toArray(): unknown[][] {
    return unrounded(this[CARRIED]).toArray();
  }
}
