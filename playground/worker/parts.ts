/** A proved matrix, with the words that go with it. */
import type { Offered } from '../../src/catalog/answers.js';
import type { Witness } from '../../src/catalog/witnesses.js';
import type { Labels } from '../../src/front/answer.js';
import type { Matrix } from '../../src/matrix/matrix.js';
import { digitMapOf } from '../../src/plot/digits.js';
import { MAY_BE_ZERO, provedDigits } from '../../src/verify/proved-digits.js';
import type { Part } from '../protocol.js';
import { sheetOf } from './sheets.js';

function aboutDigits(digits: Float64Array): string {
  if (digits.length === 0) return '';
  const fewest = digits.reduce((least, count) => (count === MAY_BE_ZERO ? least : Math.min(least, count)), Infinity);
  const hasUnsized = digits.includes(MAY_BE_ZERO);
  if (fewest === Infinity) return hasUnsized ? 'Each entry is exact, or may be zero.' : 'Every entry is exact.';
  if (fewest === 0) return 'Each true value lies within its bounds.';
  return `At least ${fewest} ${fewest === 1 ? 'digit' : 'digits'} in every entry${hasUnsized ? ' that cannot be zero' : ''}.`;
}

export function provedPart(title: string, name: string, matrix: Matrix<unknown>, labels: Labels): Part {
  const digits = provedDigits(matrix);
  return {
    name,
    own: sheetOf(title, aboutDigits(digits), { matrix, labels }),
    digits: digits.length > 0 ? digitMapOf(matrix, digits) : undefined,
  };
}

export function witnessPart({ kind, name, matrix }: Witness, answer: Offered, [a]: readonly Labels[]): Part {
  const title = name[0].toUpperCase() + name.slice(1);
  // The witness of an outer inverse belongs to a product, and not to A.
  const own: Labels = answer.name === 'outer' ? {} : a;
  const ways: Record<Witness['kind'], [remark: string, labels: Labels]> = {
    member: ['It lies within the intervals of the data.', own],
    nullVector: ['The matrix takes it exactly to zero.', { rowLabels: own.colLabels }],
    combination: ['These multiples of the equations add up to a contradiction.', { rowLabels: own.rowLabels }],
  };
  const [remark, labels] = ways[kind];
  return { name: '', own: sheetOf(title, remark, { matrix, labels }) };
}
