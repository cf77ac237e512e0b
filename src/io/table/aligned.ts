/** A data frame as pandas and R print it. Its names may be numbers or have spaces, so only the alignment tells. */
import { isWord } from '../labels.js';
import type { Line } from './layout.js';

const endsOf = (text: string): number[] => Array.from(text.matchAll(/\S(?!\S)/g), ({ index }) => index + 1);

/** Undefined unless the first line names right-aligned columns, and leaves a column of labels without a name. */
export function alignedLines(all: readonly Line[]): Line[] | undefined {
  const [header, second, ...rest] = all.filter(({ text }) => text?.trim());
  const [names, width] = [header?.text ?? '', header?.text?.trimEnd().length];
  // pandas gives the name of the index a line of its own, filled with spaces.
  const isNamed = second?.text?.length === width && second?.text?.endsWith('  ') === true && second.cells.every(isWord);
  const body = isNamed || !second ? rest : [second, ...rest];
  if (!(isNamed || names.startsWith(' ')) || body.length === 0 || /["']/.test(names)) return undefined;
  const rows = body.map(({ text = '' }) => text.trimEnd());
  if (rows.some((row) => row.length !== width || /^[\s']/.test(row) || row.includes('"'))) return undefined;
  const labelEnd = isNamed ? (second.text ?? '').trimEnd().length : 0;
  const edges = endsOf(names).filter(
    (end) => end > labelEnd && rows.every((row) => /^\S\s?$/.test(row.slice(end - 1, end + 1))),
  );
  if (edges.at(-1) !== width) return undefined;
  const cut = (text: string): string[] => edges.map((end, k) => text.slice(edges[k - 1] ?? 0, end).trim());
  const cells = rows.map(cut).map(([first, ...others]) => {
    const start = first.replace(/([\d.][+-]) +(?=\S+[ij]$)/, (gap) => gap.replaceAll(' ', '_')).lastIndexOf(' ') + 1;
    return [first.slice(0, start).trim(), first.slice(start), ...others];
  });
  // A column without a name above it would end up among the labels.
  const isLabel = (label: string): boolean => label !== '' && (!label.includes(' ') || isWord(label.split(' ')[0]));
  if (!cells.every(([label]) => isLabel(label))) return undefined;
  const [first, ...others] = cut(names);
  const isCornerEmpty = cells.every(([label]) => names.slice(0, label.length).trim() === '');
  if (!(isNamed || isCornerEmpty) || [first, ...others].some((name) => /^[^\p{L}]+ [^\p{L}]+$/u.test(name)))
    return undefined;
  const top = { number: header.number, cells: ['', isNamed ? first.replace(/^\S.*? {2,}/, '') : first, ...others] };
  return [top, ...body.map(({ number }, i) => ({ number, cells: cells[i] }))];
}
