/** R's ways to write a matrix: `c`, `matrix`, `rbind`, `cbind`, and the `structure` that `dput` prints. */
import { InputError } from '../../errors.js';
import { argumentsOf, type Call } from './brackets.js';
import { cellsOf, type Rows } from './lists.js';

function vectorOf(code: string | undefined): string[] | undefined {
  const [, from, to] = /^(\d{1,4}):(\d{1,4})$/.exec(code ?? '')?.map(Number) ?? [];
  if (from !== undefined)
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, k) => String(from + k * Math.sign(to - from)));
  const [, inner] = /^c\s*\(([^()]*)\)$/.exec(code ?? '') ?? [];
  return inner === undefined ? undefined : cellsOf(inner, false);
}

function filled(cells: readonly string[], lengths: readonly (string | undefined)[], byRows: boolean): Rows {
  const [down, across] = lengths.map((length) => (length === undefined ? undefined : Number(length.replace(/L$/, ''))));
  const rows = down ?? cells.length / (across ?? 1);
  const cols = across ?? cells.length / rows;
  // R would repeat the numbers to fill it.
  if (
    ![rows, cols].every((length) => Number.isInteger(length) && length > 0) ||
    rows * cols !== cells.length ||
    lengths.length > 2
  )
    throw new InputError(`${cells.length} numbers do not fill the shape that is given; write out each entry`);
  const at = (i: number, j: number): string => cells[byRows ? i * cols + j : j * rows + i];
  return { rows: Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => at(i, j))) };
}

function shaped(name: string, { positional, named }: Call): Rows | undefined {
  const known = name === 'matrix' ? ['data', 'nrow', 'ncol', 'byrow'] : ['.Data'];
  if ([...named.keys()].some((key) => ![...known, 'dim', '.Dim', 'dimnames', '.Dimnames'].includes(key)))
    return undefined;
  const rest = [...positional];
  const [data, rows, cols, byRows = 'F'] = known.map((key) => named.get(key) ?? (rest.shift() || undefined));
  const [cells, lengths] = [
    vectorOf(data),
    name === 'matrix' ? [rows, cols] : vectorOf(named.get('dim') ?? named.get('.Dim')),
  ];
  if (!cells || !lengths || !/^(T|TRUE|F|FALSE)$/.test(byRows)) return undefined;
  const notes = named.has('dimnames') || named.has('.Dimnames') ? ['skipped the names of the rows and columns'] : [];
  return { ...filled(cells, lengths, byRows.startsWith('T')), notes };
}

/** Undefined for any other call. */
export function rowsOfRCall(name: string, inner: string): Rows | undefined {
  if (name === 'c') {
    const cells = vectorOf(`c(${inner})`);
    return cells && { rows: cells.map((cell) => [cell]), isVector: true };
  }
  if (name === 'matrix' || name === 'structure') return shaped(name, argumentsOf(inner));
  if (name !== 'rbind' && name !== 'cbind') return undefined;
  const { positional, named } = argumentsOf(inner);
  const lines = positional.map(vectorOf).filter((line) => line !== undefined);
  if (lines.length === 0 || lines.length < positional.length || named.size > 0) return undefined;
  if (lines.some((line) => line.length !== lines[0].length))
    throw new InputError(`the vectors in ${name} must have one length`);
  return name === 'rbind' ? { rows: lines } : filled(lines.flat(), [undefined, String(lines.length)], false);
}
