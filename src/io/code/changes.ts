/** Which variables a statement may change. In doubt it names too many, since that only leads to a refusal. */
import { NAME } from './statements.js';

/** `A = `, `A(1,1) = `, `A[0] *= ` and `A[0]++`, anywhere in the statement. */
const TARGET = new RegExp(
  String.raw`(?<![\w.$])(${NAME})(?=(?:[([{][^\n]{0,200}[)\]}])? {0,9}(?:(?:\.?[-+*/^\\@%]{1,2}|\.)?=(?!=)|<<?-|\+\+|--))`,
  'g',
);
/** `[A, B] = `, `A, B = `, R's `diag(A) <- ` and `-> A`, and Julia's `lmul!(2, A)`. */
const SEVERAL_TARGETS = /^\[?[\w, ~]{1,200}\]? ?=(?!=)|^[\w.]{1,99}\([^\n]{0,200}<-|^[\w.]{1,99}!\(.*|->>? ?\w+$/;
/** A method may change its object, and these functions change their first argument. */
const CALL = new RegExp(
  String.raw`^[\w.]{0,99}(?:fill_diagonal|put|copyto|shuffle)\((${NAME})|^(\w{1,99})(?:\[[^\]]{0,99}\]){0,2}\.\w`,
);
/** The start and the end of a longer one are looked at. */
const LONGEST = 2000;

export function changedBy(whole: string): string[] {
  const statement = whole.length > LONGEST ? `${whole.slice(0, LONGEST / 2)} ${whole.slice(-LONGEST / 2)}` : whole;
  const [, argument, owner] = CALL.exec(statement) ?? [];
  const targets = Array.from(statement.matchAll(TARGET), ([, name]) => name);
  const several = SEVERAL_TARGETS.exec(statement)?.[0].match(/[\w.]+/g) ?? [];
  return [...targets, ...several, argument ?? owner ?? ''];
}
