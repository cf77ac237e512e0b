/** One sheet of an Excel workbook: the values as they were last calculated. */
import { Parser } from 'htmlparser2';
import { InputError } from '../../errors.js';
import { checkSize } from '../../scalar/limits.js';
import { quoted } from '../../scalar/parse.js';
import type { Content, ReadOptions } from '../file.js';
import { readSheet, type Line } from '../sheet.js';
import { openZip } from './zip.js';

type Attributes = Readonly<Record<string, string | undefined>>;

/** Calls `close` for each element, innermost first, with its attributes, its own last text, and its parent's name. */
function walk(
  xml: string | undefined,
  close: (name: string, attributes: Attributes, text: string, parent?: string) => void,
): void {
  const open: { name: string; attributes: Attributes }[] = [];
  let text = '';
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.push({ name: name.slice(name.indexOf(':') + 1), attributes }) > 64)
          throw new InputError('the workbook is nested too deeply; save the sheet as CSV');
        text = '';
      },
      ontext: (piece) => void (text += piece),
      onclosetag() {
        const element = open.pop();
        if (element) close(element.name, element.attributes, text, open.at(-1)?.name);
      },
    },
    { xmlMode: true },
  );
  parser.end(xml ?? '');
}

function sharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  let current = '';
  walk(xml, (name, _, text, parent) => {
    if (name === 't' && parent !== 'rPh') current += text;
    if (name !== 'si') return;
    strings.push(current);
    current = '';
  });
  return strings;
}

/** For each cell style, whether it shows a date. Excel turns a typed `1/2` into one. */
function dateStyles(xml: string | undefined): boolean[] {
  const [codes, styles]: [Map<number, string>, boolean[]] = [new Map(), []];
  walk(xml, (name, { numFmtId, formatCode = '' }, _, parent) => {
    const id = Number(numFmtId);
    if (name === 'numFmt') codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, ''));
    if (name === 'xf' && parent === 'cellXfs')
      styles.push(/[ymdhs]/i.test(codes.get(id) ?? '') || (id >= 14 && id <= 22) || (id >= 45 && id <= 47));
  });
  return styles;
}

/**
 * Excel keeps 15 digits of what was typed, as a double, and may save that as 1.1000000000000001.
 * The digits are taken to be those typed. A whole number of digits, with an exponent, has no decimal mark to misread.
 */
function typedNumber(saved: string): string {
  const value = Number(saved);
  const short =
    Number.isFinite(value) && value !== 0 && Number(value.toExponential(14)) === value
      ? value.toExponential(14)
      : saved;
  const [, whole, fraction = '', power = '0'] = /^([+-]?\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(short.trim()) ?? [];
  if (whole === undefined || (Number.isSafeInteger(value) && short !== saved))
    return whole === undefined ? saved : String(value);
  const digits = fraction.slice(0, 400).replace(/0+$/, '') + fraction.slice(400);
  return digits === '' && Number(power) === 0 ? whole : `${whole}${digits}e${Number(power) - digits.length}`;
}

function linesOf(xml: string, strings: readonly string[], isDate: readonly boolean[]): Line[] {
  const lines: { number: number; cells: string[] }[] = [];
  let [cells, col, width]: [string[], number, number] = [[], 0, 0];
  let value: string | undefined;
  walk(xml, (name, { r, t, s }, text, parent) => {
    if (name === 'f') value ??= '';
    if (name === 'v' || (name === 't' && parent !== 'rPh')) value = (value ?? '') + text;
    if (name === 'c') {
      const [letters] = /^[A-Z]{0,3}/.exec(r ?? '') as RegExpExecArray;
      col = letters ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) : col + 1;
      if (value !== undefined) cells[col - 1] = cellText(value, t, strings, isDate[Number(s ?? 0)]);
      value = undefined;
    }
    if (name !== 'row') return;
    if (cells.length > 0) lines.push({ number: Number(r) || (lines.at(-1)?.number ?? 0) + 1, cells });
    checkSize(lines.length, (width = Math.max(width, cells.length)));
    [cells, col] = [[], 0];
  });
  return lines.map(({ number, cells }) => ({ number, cells: Array.from({ length: width }, (_, j) => cells[j] ?? '') }));
}

function cellText(value: string, type: string | undefined, strings: readonly string[], isDate: boolean): string {
  if (type === 's') return strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (type !== undefined && type !== 'n') return value;
  if (value === '') return '#formula that was never calculated';
  return isDate ? `date ${value}` : typedNumber(value);
}

export function readXlsx(bytes: Uint8Array, options: ReadOptions): Content {
  const part = openZip(bytes);
  const sheets: Attributes[] = [];
  const targets = new Map<string | undefined, string>();
  walk(part('xl/workbook.xml'), (name, attributes) => name === 'sheet' && sheets.push(attributes));
  walk(part('xl/_rels/workbook.xml.rels'), (_, { Id, Target = '' }) =>
    targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  );
  if (sheets.length === 0)
    throw new InputError('this zip archive is not an .xlsx workbook; save the matrix as .xlsx, CSV or .npy');
  const { sheet: asked } = options;
  const sheet =
    asked === undefined
      ? (sheets.find(({ state }) => (state ?? 'visible') === 'visible') ?? sheets[0])
      : (sheets.find(({ name }) => name === String(asked)) ?? sheets[Number(asked) - 1]);
  if (!sheet)
    throw new InputError(
      `there is no sheet ${quoted(String(asked))}, only ${sheets
        .slice(0, 20)
        .map(({ name = '' }) => quoted(name))
        .join(', ')}; choose one of those`,
    );
  const xml = part(targets.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1]) ?? '');
  if (xml === undefined)
    throw new InputError('the workbook is damaged: the sheet is missing; save it again, or as CSV');
  const notes =
    asked === undefined && sheets.length > 1
      ? [`read the sheet ${quoted(sheet.name ?? '')}, and skipped ${sheets.length - 1} more`]
      : [];
  return readSheet(
    linesOf(xml, sharedStrings(part('xl/sharedStrings.xml')), dateStyles(part('xl/styles.xml'))),
    options,
    notes,
  );
}
