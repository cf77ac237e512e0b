/** One sheet of an Excel workbook: the values as they were last calculated. */
import { InputError, located } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import { decodeText } from '../decode.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content } from '../format.js';
import { listed } from '../sections.js';
import { readSheet } from '../table/sheet.js';
import { checkCells } from '../text-limits.js';
import { damaged } from '../unpack/inflate.js';
import { checkUnpackedSize, isZip, partsOfZip } from '../unpack/zip.js';
import { dateStyles, sharedStrings } from '../workbook/values.js';
import { worksheetOf, type Worksheet } from '../workbook/worksheet.js';
import { isTrue, walk, type Attributes } from '../workbook/xml.js';
import type { Line } from '../table/layout.js';

const MOST_XML_BYTES = 128 << 20;

interface Sheet {
  readonly name: string;
  readonly isVisible: boolean;
  /** A chart may be a sheet of its own. */
  readonly hasCells: boolean;
  readonly path: string;
}

type TextOfPart = (path: string) => string | undefined;

function workbookOf(textOf: TextOfPart): { sheets: Sheet[]; calculation: Attributes } {
  const [links, sheets]: [Map<string | undefined, Attributes>, Sheet[]] = [new Map(), []];
  let calculation: Attributes = {};
  walk(textOf('xl/_rels/workbook.xml.rels'), (_, link) => links.set(link.Id, link));
  walk(textOf('xl/workbook.xml'), (element, attributes) => {
    if (element === 'calcPr') calculation = attributes;
    if (element !== 'sheet') return;
    const { name = '', state = 'visible' } = attributes;
    const { Type = '', Target = '' } =
      links.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? {};
    const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
    sheets.push({ name, isVisible: state === 'visible', hasCells: !/(chart|dialog)sheet$/.test(Type), path });
  });
  return { sheets, calculation };
}

function chosenSheet(sheets: readonly Sheet[], { sheet: asked }: ReadOptions): Sheet {
  const tables = sheets.filter(({ hasCells }) => hasCells);
  if (tables.length === 0)
    throw new InputError("the workbook has no sheet with cells; give the one with the chart's data");
  if (asked === undefined) return tables.find(({ isVisible }) => isVisible) ?? tables[0];
  const sheet = sheets.find(({ name }) => name === String(asked)) ?? sheets[Number(asked) - 1];
  if (!sheet)
    throw new InputError(`there is no sheet ${quoted(String(asked))}, only ${listed(sheets)}; choose one of those`);
  if (!sheet.hasCells)
    throw new InputError(`the sheet ${quoted(sheet.name)} is a chart; choose one of ${listed(tables)}`);
  return sheet;
}

function notesOnHidden({ hidden }: Worksheet): string[] {
  return Object.entries(hidden).flatMap(([what, numbers]) => {
    const some = numbers.slice(0, 10).join(', ') + (numbers.length > 10 ? ' and more' : '');
    return numbers.length > 0 ? [`read the hidden ${what}${numbers.length > 1 ? 's' : ''} ${some} too`] : [];
  });
}

/** Undefined unless it is a workbook. */
export function worksheetIn(
  bytes: Uint8Array,
  options: ReadOptions,
): { lines: readonly Line[]; notes: string[]; name: string; sheets: Sheet[] } | undefined {
  const parts = new Map(isZip(bytes) ? [...partsOfZip(bytes)].filter(([path]) => /\.(xml|rels)$/i.test(path)) : []);
  if (!parts.has('xl/workbook.xml')) return undefined;
  checkUnpackedSize([...parts.values()], MOST_XML_BYTES);
  const textOf: TextOfPart = (path) => {
    const part = parts.get(path);
    return part && decodeText(part.bytes());
  };
  const { sheets, calculation } = workbookOf(textOf);
  const { name, path } = chosenSheet(sheets, options);
  const xml = textOf(path);
  if (xml === undefined) throw damaged('workbook', 'the sheet is missing');
  const awaitsCalculation = isTrue(calculation.fullCalcOnLoad);
  const [strings, isDate] = [sharedStrings(textOf('xl/sharedStrings.xml')), dateStyles(textOf('xl/styles.xml'))];
  const worksheet = worksheetOf(xml, { strings, isDate, awaitsCalculation });
  checkCells(worksheet.lines.flatMap(({ cells }) => cells));
  const notes = notesOnHidden(worksheet);
  if (options.sheet === undefined && sheets.length > 1)
    notes.unshift(`read the sheet ${quoted(name)}, and skipped ${sheets.length - 1} more`);
  if (worksheet.hasFormulas && (awaitsCalculation || calculation.calcMode === 'manual'))
    notes.push('read the saved values of its formulas, which the workbook does not claim to be calculated afresh');
  return { lines: worksheet.lines, notes, name, sheets };
}

export function readXlsx(bytes: Uint8Array, options: ReadOptions): Content | undefined {
  const found = worksheetIn(bytes, options);
  if (!found) return undefined;
  const { lines, notes, name, sheets } = found;
  try {
    return withNotes(readSheet(lines, options), ...notes);
  } catch (error) {
    if (options.sheet !== undefined || sheets.length === 1) throw error;
    throw located(
      error,
      `in the sheet ${quoted(name)} (for another of ${listed(sheets)}, give sheet: '2' or its name)`,
    );
  }
}
