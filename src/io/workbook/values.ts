/** What a workbook's cells hold: text, dates and numbers. */
import { walk, type Attributes } from './xml.js';

/** Gathers text from its runs. A raised or lowered run is marked, so that 10³ does not become 103. */
export class RichText {
  #text = '';
  #mark = '';

  see(name: string, { val }: Attributes, text: string, parent?: string): void {
    if (name === 'vertAlign') this.#mark = val === 'superscript' ? '^' : val === 'subscript' ? '_' : '';
    if (name === 't' && parent !== 'rPh') this.#text += (text.trim() === '' ? '' : this.#mark) + text;
    if (name === 'r') this.#mark = '';
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }
}

export function sharedStrings(xml: string | undefined): string[] {
  const [strings, current]: [string[], RichText] = [[], new RichText()];
  walk(xml, (name, ...rest) => (name === 'si' ? strings.push(current.take()) : current.see(name, ...rest)));
  return strings;
}

/** The built-in formats of dates and times in ECMA-376: the common ones, the East Asian ones, and the Thai ones. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** For each cell style, whether it shows a date. Excel turns a typed `1/2` into one. */
export function dateStyles(xml: string | undefined): boolean[] {
  const [codes, styles]: [Map<number, string>, boolean[]] = [new Map(), []];
  walk(xml, (name, { numFmtId, formatCode = '' }, _, parent) => {
    const id = Number(numFmtId);
    // Brackets hold a colour, a condition or a language, or else a count of hours, minutes or seconds.
    if (name === 'numFmt' && parent === 'numFmts')
      codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|General/gi, ''));
    if (name !== 'xf' || parent !== 'cellXfs') return;
    const code = codes.get(id);
    styles.push(
      code === undefined ? DATE_FORMATS.some(([first, last]) => id >= first && id <= last) : /[ymdhs]/i.test(code),
    );
  });
  return styles;
}

/**
 * Excel keeps 15 digits of what was typed, as a double, and may save that as 1.1000000000000001.
 * The digits are taken to be those typed. A whole number of digits, with an exponent, has no decimal mark to misread.
 */
export function typedNumber(saved: string): string {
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
