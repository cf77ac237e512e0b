/** What every file format is: a function that reads a file if it bears the format's marks. */
import type { Labels } from '../front/answer.js';
import type { Given } from '../matrix/matrix.js';
import type { FormulaOptions } from './file.js';
import type { Listing } from './listing.js';

/** A reader's findings. */
export interface Content extends Labels {
  readonly data: Given | Listing;
  /** Every cell as text, if some are formulas. `data` then has only the shape. */
  readonly formulas?: readonly string[];
  /** Whatever was skipped or assumed. */
  readonly notes?: readonly string[];
}

/** Reads a piece of text by the formats that are tried after the one that asks. */
export type ReadPiece = (text: string, options: FormulaOptions) => Content;

/** Undefined if the marks are not there. Once they are, it reads the matrix or throws, and no other format is tried. */
export type BinaryFormat = (bytes: Uint8Array, options: FormulaOptions) => Content | undefined;
export type TextFormat = (text: string, options: FormulaOptions, readPiece: ReadPiece) => Content | undefined;

export function withNotes(content: Content, ...notes: readonly string[]): Content {
  return { ...content, notes: [...notes, ...(content.notes ?? [])] };
}
