/** What the page asks of a worker, and what comes back. All of it is plain data. */
import type { OwnFlags } from '../src/catalog/answers.js';
import type { ModeChoice } from '../src/catalog/modes.js';
import type { ReadOptions } from '../src/io/file.js';
import type { OutputFormat } from '../src/io/write.js';
import type { Progress } from '../src/kernel/watch.js';
import type { Basins } from '../src/plot/basins.js';
import type { DigitMap } from '../src/plot/digits.js';
import type { Measures } from '../src/plot/history.js';

export interface Operand {
  readonly name: string;
  readonly source: string | File;
  readonly sheet?: string;
}

export interface Question extends ModeChoice {
  readonly answer: string;
  readonly operands: readonly Operand[];
  /** As `NAME[:key=value,...]`. Without it the library chooses. */
  readonly method?: string;
  readonly flags: OwnFlags;
  readonly reading: ReadOptions;
  readonly limits: { readonly tight: boolean; readonly maxSteps?: number; readonly maxBits?: number };
}

export type Kind = 'proved' | 'exact' | 'unproved' | 'none' | 'undecided' | 'refused' | 'bad-input' | 'fault';

export interface Verdict {
  readonly kind: Kind;
  readonly message: string;
  readonly code?: string;
  /** In place of the usual words for its kind. */
  readonly heading?: string;
}

/** A stretch of an entry's text. */
export interface Piece {
  readonly text: string;
  readonly isWrong?: boolean;
}

/** The part of a matrix that is on show. */
export interface Page {
  readonly top: number;
  readonly left: number;
  readonly rowNames: readonly string[];
  readonly colNames: readonly string[];
  readonly cells: readonly (readonly (readonly Piece[])[])[];
}

export interface Size {
  readonly rows: number;
  readonly cols: number;
}

/** A matrix that stays in the worker, which hands it out page by page. */
export interface Sheet extends Size {
  readonly id: number;
  readonly title: string;
  readonly remark: string;
  readonly first: Page;
}

/** One named result, or one witness. */
export interface Part {
  readonly name: string;
  readonly own?: Sheet;
  readonly float?: Sheet;
  readonly digits?: DigitMap;
}

export interface Outcome {
  readonly verdict: Verdict;
  readonly notes: readonly string[];
  readonly parts: readonly Part[];
  /** Said where floating point gave no result, or one that it should not have. */
  readonly aboutFloat?: string;
}

export interface Course {
  readonly method: string;
  readonly steps: readonly Measures[];
  /** Why it did not reach the answer. */
  readonly failure?: string;
}

export interface Calls {
  answer: { given: Question; found: Outcome };
  page: { given: Size & { id: number; top: number; left: number }; found: Page };
  write: { given: { id: number; format: OutputFormat }; found: Blob };
  compare: { given: { question: Question; methods: readonly string[] }; found: Course[] };
  basins: { given: { method: string; radius: number }; found: { basins: Basins; summary: string } };
}

export type Given<Call extends keyof Calls> = Calls[Call]['given'];
export type Found<Call extends keyof Calls> = Calls[Call]['found'];
export type Report = (progress: Progress) => void;

export interface Request<Call extends keyof Calls = keyof Calls> {
  readonly id: number;
  readonly call: Call;
  readonly given: Given<Call>;
}

export type Reply = { readonly id: number } & (
  { readonly progress: Progress } | { readonly found: unknown } | { readonly failure: Verdict }
);
