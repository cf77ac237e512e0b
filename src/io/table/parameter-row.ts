/** One row of a sheet of parameters. No part of it that may be a tolerance is ever skipped. */
import { InputError } from '../../errors.js';
import { quoted, tryRational, tryTolerance } from '../../scalar/parse.js';
import { withDecimalPoints } from '../formulas.js';
import { isBlank, isWord } from '../labels.js';
import type { Mark } from './decimal-mark.js';

const ROLES = {
  name: /^(name|param|symbol)/i,
  value: /^(val|nom)/i,
  tolerance: /^tol/i,
  lo: /^(min|lo(w|$))/i,
  hi: /^(max|hi(gh|$)|upper)/i,
};

const SIGN = /^(?:±|\+\/?-)\s*/;

export interface Row {
  readonly name: string;
  /** One, or the two ends. */
  readonly values: readonly string[];
  readonly tolerance: string;
  readonly others: readonly string[];
}

/** A header may put the columns in any order, and give a range by its ends, beside which a nominal value adds nothing. */
export function rowOf(cells: readonly string[], header: readonly string[]): Row {
  const [named, value, ofHeader, lo, hi] = Object.values(ROLES).map((role) =>
    header.findIndex((cell) => role.test(cell)),
  );
  const [name, hasEnds] = [Math.max(0, named), lo >= 0 && hi >= 0 && !isBlank(`${cells[lo] ?? ''}${cells[hi] ?? ''}`)];
  const values = hasEnds ? [lo, hi] : [value >= 0 ? value : name + 1];
  const isFree = (k: number): boolean => k !== name && k !== value && !values.includes(k);
  const tolerance =
    ofHeader >= 0 ? ofHeader : cells.findIndex((cell, k) => isFree(k) && (SIGN.test(cell) || cell.endsWith('%')));
  return {
    name: cells[name] ?? '',
    values: values.map((k) => cells[k] ?? ''),
    tolerance: cells[tolerance] ?? '',
    others: cells.filter((cell, k) => isFree(k) && k !== tolerance && !isBlank(cell)),
  };
}

interface Sheet {
  readonly header: readonly string[];
  readonly mark: Mark;
  readonly isWorkbook: boolean;
  /** For the user to see, each once. */
  readonly remarks: Set<string>;
}

function toleranceOf(cell: string, { header, mark, isWorkbook, remarks }: Sheet): string {
  const [amount, title = ''] = [
    withDecimalPoints(cell.replace(SIGN, ''), mark),
    header.find((own) => ROLES.tolerance.test(own)),
  ];
  if (!tryTolerance(amount)) throw new InputError(`expected a tolerance such as 5% or ±10, but found ${quoted(cell)}`);
  if (amount.endsWith('%') || SIGN.test(cell)) return amount;
  // A workbook keeps a typed 5% as 0.05.
  if (isWorkbook || /ppm|rel/i.test(title))
    throw new InputError(
      `the tolerance ${quoted(cell)} may be a share or an amount; write it as text, such as ±5% or ±10`,
      'AMBIGUOUS',
    );
  if (/%|pct|percent/i.test(title)) return `${amount}%`;
  remarks.add("took a tolerance without % for an amount in the value's own unit");
  return amount;
}

/** Such as the k of 4.7 k. A lone m is more likely metres. */
const PREFIX = /^(?:[kMGµunp](?:Ω|ohms?|F|H|N|Pa|V|A|Hz)?|m(?:Ω|ohms?|F|H|V|A))$/;

export function valueOf({ name, values, tolerance, others }: Row, sheet: Sheet): string {
  if (values.some(isBlank)) throw new InputError(`${name} has no value; write one beside it, such as 1000±1%`);
  const unclear = others.find((cell) => !isWord(cell) || /^\d|[%±]/.test(cell)) ?? (values.length > 1 && tolerance);
  if (unclear)
    throw new InputError(
      `it is not clear what ${quoted(unclear)} is; put the range in one cell, such as 1000±10 or "[990,1010]"`,
    );
  const prefix = others.find((cell) => PREFIX.test(cell));
  if (prefix) sheet.remarks.add(`skipped the unit ${quoted(prefix)} of ${name}, and did not scale its value`);
  else if (others.length > 0) sheet.remarks.add('skipped the words beside the values');
  const [first, second] = values.map((own) => withDecimalPoints(own, sheet.mark));
  if (second) return `[${first},${second}]`;
  if (isBlank(tolerance)) return first;
  const amount = toleranceOf(tolerance, sheet);
  return tryRational(first)
    ? `${first}±${amount}`
    : amount.endsWith('%')
      ? `(${first})*(1±${amount})`
      : `${first} + (0±${amount})`;
}
