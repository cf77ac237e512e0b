/** SciPy's printout of a sparse matrix, and Julia's of a sparse vector: the size, and then a line for each entry. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { Content } from '../format.js';
import type { Visit } from '../listing.js';
import { plainNumeral } from '../numerals.js';
import { ROUNDED, leftOut, spacedCells } from '../printout.js';

const STYLES = [
  {
    header:
      /^<[\w ]{1,40} sparse \w+ of dtype '\w+'\s+with (?<count>\d+) stored elements?(?: \([^()]*\))? and shape \((?<rows>\d+), (?<cols>\d+)\)>(?:\s+Coords\s+Values)?/,
    entry: /^\((\d+), (\d+)\) (\S+)$/,
    origin: 0,
  },
  {
    header: /^(?<rows>\d+)-element (?:\w+\.)?SparseVector\{.{0,99} with (?<count>\d+) stored entr(?:y|ies):?/,
    entry: /^\[(\d+) ?\]() = (\S+)$/,
    origin: 1,
  },
];

export function readSparsePrintout(given: string): Content | undefined {
  const text = given.trimStart();
  const style = STYLES.find(({ header }) => header.test(text));
  const found = style?.header.exec(text);
  if (!style || !found?.groups) return undefined;
  const { rows, cols = 1, count } = found.groups;
  const lines = text
    .slice(found[0].length)
    .split('\n')
    .map((line) => spacedCells(line).join(' '))
    .filter(Boolean);
  const gap = lines.find((line) => /^(: :|⋮)$/.test(line));
  if (gap) throw leftOut(gap);
  if (lines.length !== Number(count))
    throw new InputError(
      `the matrix is said to have ${count} entries, but the printout shows ${lines.length}; save it to a file instead`,
    );
  const { entry, origin } = style;
  function forEach(visit: Visit): void {
    for (const line of lines) {
      const [, row, col, value] = entry.exec(line) ?? [];
      if (value === undefined) throw new InputError(`expected a place and a value, but found ${quoted(line)}`);
      visit(Number(row) - origin, Number(col), plainNumeral(value));
    }
  }
  return {
    data: { rows: Number(rows), cols: Number(cols), count: lines.length, addsRepeats: true, forEach },
    notes: [ROUNDED],
  };
}
