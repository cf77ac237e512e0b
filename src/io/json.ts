/** JSON: verimat's own, and plain nested arrays. A number is the decimal that it spells. */
import { parse } from 'lossless-json';
import { InputError } from '../errors.js';
import { Matrix } from '../matrix/matrix.js';

/** `[1,2]` alone is an interval, as the table shows one; a longer list of numbers is a column. */
const JSON_START = /^\s*(\{|\[\s*[[{"\]]|\[[^[\],]*,[^[\],]*,[^[\]]*\]\s*$)/;

/** Undefined if the text is not JSON. */
export function readJson(text: string): Matrix<unknown> | undefined {
  if (!JSON_START.test(text)) return undefined;
  let value: unknown;
  try {
    value = parse(text, null, (digits) => digits);
  } catch (error) {
    throw new InputError(
      `this is not valid JSON: ${error instanceof RangeError ? 'it is nested too deeply' : (error as Error).message}`,
    );
  }
  if (Array.isArray(value)) return Matrix.given(value);
  const { verimat, rows, cols, entries } = value as Record<string, unknown>;
  if (verimat === undefined) throw new InputError('expected an array of rows, or an object that verimat wrote');
  if (verimat !== '1') throw new InputError(`this is format ${String(verimat)}, which needs a newer verimat`);
  return Matrix.given({ rows: Number(rows), cols: Number(cols), entries });
}
