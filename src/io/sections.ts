/** Several matrices in one file, each under its name: writing them, and choosing one. */
import { InputError, LimitError, located } from '../errors.js';
import { quoted } from '../scalar/parse.js';
import type { ReadOptions } from './file.js';
import { withNotes, type Content } from './format.js';

type Written = readonly (readonly [name: string, lines: Iterable<string>])[];

export function* textOfSections(sections: Written): Generator<string> {
  for (const [k, [name, lines]] of sections.entries()) {
    yield `${k > 0 ? '\n' : ''}${name} =`;
    yield* lines;
  }
}

export function* jsonOfSections(sections: Written): Generator<string> {
  for (const [k, [name, lines]] of sections.entries()) {
    yield `${k > 0 ? ',' : '{'}${JSON.stringify(name)}:`;
    yield* lines;
  }
  yield '}';
}

export interface Section {
  readonly name: string;
  /** For what is no matrix, it is words on what it is instead, such as "is text". */
  readonly read: (() => Content) | string;
}

const MOST_SECTIONS = 100_000;

export function checkSectionCount(count: number): void {
  if (count > MOST_SECTIONS)
    throw new LimitError('it has over 100,000 variables or statements; give a file with just the matrix', 'TOO_LARGE');
}

/** As many names as a message lists. */
const MOST_LISTED = 10;

export function listed(sections: readonly { readonly name: string }[]): string {
  const names = sections.slice(0, MOST_LISTED).map(({ name }) => quoted(name));
  return names.join(', ') + (sections.length > MOST_LISTED ? ' and more' : '');
}

function contentOf({ name, read }: Section): Content {
  if (typeof read === 'string') throw new InputError(`${quoted(name)} ${read}; give a matrix of numbers`);
  try {
    return read();
  } catch (error) {
    throw name === '' || /^\d+$/.test(name) ? error : located(error, name.slice(0, 40));
  }
}

/** The matrix that `sheet` names or counts, or else the only one. */
export function chosenSection(sections: readonly Section[], { sheet }: ReadOptions): Content {
  if (sections.length === 0) throw new InputError('there is no matrix in it; save one in it');
  const matrices = sections.filter(({ read }) => typeof read !== 'string');
  if (matrices.length === 0) return contentOf(sections.find(({ name }) => name === sheet) ?? sections[0]);
  if (sheet === undefined) {
    if (matrices.length > 1)
      throw new InputError(`it holds the matrices ${listed(matrices)}; choose one, as by sheet: '1'`, 'AMBIGUOUS');
    const others = sections.filter((section) => section !== matrices[0]);
    const skipped = `read ${listed(matrices)}, and skipped ${listed(others)}, where no matrix is written out`;
    return others.length > 0 ? withNotes(contentOf(matrices[0]), skipped) : contentOf(matrices[0]);
  }
  const named = matrices.filter(({ name }) => name === sheet);
  if (named.length > 1) throw new InputError(`several matrices are named ${quoted(String(sheet))}; choose by number`);
  const found = named[0] ?? sections.find(({ name }) => name === sheet) ?? matrices[Number(sheet) - 1];
  if (found) return contentOf(found);
  throw new InputError(`there is no matrix ${quoted(String(sheet))}, only ${listed(matrices)}; choose one of those`);
}

/** The same for text, where a lone matrix is read whatever `sheet` says: the flag may be meant for another operand. */
export function chosenInText(sections: readonly Section[], options: ReadOptions): Content {
  const [{ name }, { sheet }] = [sections[0] ?? { name: '' }, options];
  if (sections.length !== 1 || sheet === undefined) return chosenSection(sections, options);
  const content = contentOf(sections[0]);
  const isOther = name !== '' && name !== sheet && Number(sheet) !== 1;
  return isOther
    ? withNotes(content, `read its only matrix, ${quoted(name)}, and not ${quoted(String(sheet))}`)
    : content;
}

export interface Piece {
  readonly name: string;
  /** The heading's match. */
  readonly heading: RegExpMatchArray;
  readonly body: string;
  /** The body after a blank line for each line above it, so that messages count rows as the file does. */
  readonly inPlace: () => string;
}

/** The text before the first heading, and the piece after each. The first group of `heading` that matches is the name. */
export function piecesOf(text: string, heading: RegExp): { before: string; pieces: Piece[] } {
  const headings: RegExpExecArray[] = [];
  for (const match of text.matchAll(heading)) checkSectionCount(headings.push(match));
  const pieces = headings.map((match, k) => {
    const start = match.index + match[0].length;
    const body = text.slice(start, headings[k + 1]?.index);
    const name = match.slice(1).find((group) => group !== undefined) ?? '';
    return { name, heading: match, body, inPlace: () => text.slice(0, start).replace(/[^\n]+/g, '') + body };
  });
  return { before: text.slice(0, headings[0]?.index), pieces };
}

/** Notes on text before a matrix that is left out. Rows of numbers there would be another matrix, or part of this one. */
export function skippedText(text: string): string[] {
  const [numbers] = /^[ \t[(]*[+\-−]?\.?\d(?![\w.]*[ \t]+\p{L}{2}).*/mu.exec(text) ?? [];
  if (numbers !== undefined)
    throw new InputError(
      `the numbers ${quoted(numbers.trim())} stand before the matrix, and may be part of it; give one matrix`,
    );
  return text.trim() === '' ? [] : [`skipped the text before the matrix: ${quoted(text.trim())}`];
}
