/** A product, cut into blocks of its result. */
import { lesser, multiply, quotient, type Index } from './machine.js';

/** The blocks are counted row by row. The arguments after their size are those of `multiply`. */
export function multiplyBlocks(
  from: Index,
  to: Index,
  blockRows: Index,
  blockCols: Index,
  c: Index,
  cStride: Index,
  update: Index,
  a: Index,
  aStride: Index,
  b: Index,
  bStride: Index,
  rows: Index,
  inner: Index,
  cols: Index,
): void {
  const across = quotient(cols + blockCols - 1, blockCols);
  for (let block = from; block < to; block++) {
    const top = quotient(block, across) * blockRows;
    const left = (block % across) * blockCols;
    const height = lesser(blockRows, rows - top);
    const width = lesser(blockCols, cols - left);
    const target = c + top * cStride + left;
    multiply(target, cStride, update, a + top * aStride, aStride, b + left, bStride, height, inner, width);
  }
}
