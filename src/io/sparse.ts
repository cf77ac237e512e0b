import type { Labels } from '../front/answer.js';
import { looksSparse } from '../front/sparse.js';
import { Matrix } from '../matrix/matrix.js';
import { Collector } from '../sparse/collector.js';
import type { Sparse } from '../sparse/data.js';
import { checkNonzeros } from '../sparse/pattern.js';
import { SparseMatrix } from '../sparse/sparse.js';
import { MatrixFile, type ReadOptions } from './file.js';
import { checkPlace, ExactEntry, givenTwice, type Listing } from './listing.js';
import { readContent, type FileContent } from './read.js';

/** Goes through the listing again, so that its reader can say where entry number k stands. */
function refuseRepeat(listing: Listing, k: number): void {
  listing.forEach((row, col) => {
    if (k-- === 0) throw givenTwice(row, col);
  });
}

function sparseOf(listing: Listing): Sparse {
  const collector = new Collector(listing.rows, listing.cols);
  checkNonzeros(listing.count);
  listing.forEach((row, col, value) => {
    checkPlace(listing, row, col);
    if (value instanceof ExactEntry) collector.addEntry(row, col, value.entry);
    else collector.add(row, col, value);
  });
  return collector.finish(listing.addsRepeats ? undefined : (k) => refuseRepeat(listing, k));
}

export interface Stored {
  readonly matrix: SparseMatrix | MatrixFile;
  readonly notes: readonly string[];
}

/** Sparse if the file lists its entries. */
export function readAsStored(given: FileContent, options: ReadOptions): Stored {
  const content = readContent(given, options);
  const { data, notes = [] } = content;
  return { matrix: data instanceof Matrix ? new MatrixFile(content) : new SparseMatrix(sparseOf(data)), notes };
}

/** A file whose matrix stays sparse. */
export interface SparseFile extends Labels {
  readonly sparse: Sparse;
  readonly notes: readonly string[];
}

/** Sparse if the file lists its entries, and they are few for its size. */
export function readAsSuits(given: FileContent, options: ReadOptions): MatrixFile | SparseFile {
  const content = readContent(given, options);
  const { data, rowLabels, colLabels, notes = [] } = content;
  if (data instanceof Matrix || !looksSparse(data, data.count)) return new MatrixFile(content);
  return { sparse: sparseOf(data), rowLabels, colLabels, notes };
}

/**
 * The matrix in any file that `readMatrix` takes, exactly as written. One that is stored as a sparse matrix is never
 * made dense, and so may have far more than 25 million entries.
 * @example
 * solve(readSparse(readFileSync('A.mtx')), readMatrix(readFileSync('b.mtx')));
 */
export function readSparse(content: FileContent, options: ReadOptions = {}): SparseMatrix {
  return SparseMatrix.from(readAsStored(content, options).matrix);
}
