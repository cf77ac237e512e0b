import { checkNonzeros, compress, type Triplet } from '../control/operators/compressed.js';
import { SparseMatrix } from '../control/operators/sparse.js';
import { orderOf } from '../matrix/shapes.js';
import { InputError } from '../errors.js';
import { isPoint } from '../scalar/bounds.js';
import { checkSize } from '../scalar/limits.js';
import type { MatrixFile, ReadOptions } from './file.js';
import { BOUNDS_COMMENT } from './formats/matrix-market-writer.js';
import { isMatrixMarket, readInto, type Sink } from './formats/matrix-market.js';
import { readContent, type FileContent } from './read.js';

function sparseSink(rows: number, cols: number, listed: number): Sink<SparseMatrix> {
  checkSize(orderOf({ rows, cols }, 'the matrix'), 1);
  checkNonzeros(listed);
  const [taken, triplets]: [Set<number>, Triplet[]] = [new Set(), []];
  return {
    set(row, col, { re, im }) {
      if (im || !isPoint(re))
        throw new InputError(
          'a sparse matrix holds real numbers, and no complex ones or intervals; readMatrix takes those',
        );
      checkNonzeros(triplets.push([row, col, re.lo]));
      return taken.add(row * cols + col).size === triplets.length;
    },
    finish: () => new SparseMatrix(compress(rows, cols, triplets)),
  };
}

/** Sparse if it is in Matrix Market's coordinate layout. */
export function readAsStored(content: FileContent, options: ReadOptions): SparseMatrix | MatrixFile {
  return readContent(content, options, (text) => {
    const isSparse = isMatrixMarket(text) && /^\s*\S+\s+\S+\s+coordinate/i.test(text) && !text.includes(BOUNDS_COMMENT);
    return isSparse ? readInto(text, sparseSink) : undefined;
  });
}

/**
 * The real square matrix in any file that `readMatrix` takes. One in Matrix Market's coordinate layout is never made
 * dense, and so may have far more than 25 million entries.
 * @example
 * lyapLowRank(readSparse(readFileSync('A.mtx')), readMatrix(readFileSync('B.mtx')));
 */
export function readSparse(content: FileContent, options: ReadOptions = {}): SparseMatrix {
  return SparseMatrix.from(readAsStored(content, options));
}
