import type { Matrix } from '../matrix/matrix.js';
import { decodeText } from './decode.js';
import { readDelimited } from './delimited.js';
import { readJson } from './json.js';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.js';

/** The matrix in a file, exactly as written. The format is told from the content. */
export function readMatrix(content: Uint8Array | string): Matrix<unknown> {
  const text = decodeText(content);
  return isMatrixMarket(text) ? readMatrixMarket(text) : (readJson(text) ?? readDelimited(text));
}
