/** Several matrices in one file, each under its name: after a line `U =`, or as the fields of a JSON object. */
import { InputError } from '../errors.js';
import { quoted } from '../scalar/parse.js';

type Sections<Body> = readonly (readonly [name: string, body: Body])[];

export function* textOfSections(sections: Sections<Iterable<string>>): Generator<string> {
  for (const [k, [name, lines]] of sections.entries()) {
    yield `${k > 0 ? '\n' : ''}${name} =`;
    yield* lines;
  }
}

export function* jsonOfSections(sections: Sections<Iterable<string>>): Generator<string> {
  for (const [k, [name, lines]] of sections.entries()) {
    yield `${k > 0 ? ',' : '{'}${JSON.stringify(name)}:`;
    yield* lines;
  }
  yield '}';
}

/** As many names as a message lists. */
const MOST_LISTED = 10;

export function chosenSection<Body>(sections: Sections<Body>, sheet: string | number | undefined): Body {
  const named = sections.filter(([name]) => name === sheet);
  if (named.length > 1) throw new InputError(`several matrices are named ${quoted(String(sheet))}; choose by number`);
  const found = named[0] ?? sections[Number(sheet) - 1];
  if (found) return found[1];
  const names = sections.slice(0, MOST_LISTED).map(([name]) => quoted(name));
  const listed = names.join(', ') + (sections.length > MOST_LISTED ? ' and more' : '');
  if (sheet !== undefined)
    throw new InputError(`there is no matrix ${quoted(String(sheet))}, only ${listed}; choose one of those`);
  throw new InputError(`it holds the matrices ${listed}; choose one, as by sheet: '1'`, 'AMBIGUOUS');
}

/** A spreadsheet may quote the line, and fill it with empty cells. */
const HEADING = /^"?([A-Za-z]\w*) ="?[ \t,;"]*$/gm;
/** The first heading, perhaps after Excel's line that names the separator. */
const START = /^(sep=.\r?\n)?\s*(?="?[A-Za-z]\w* =)/i;

/** The text itself unless it has sections. Lines before the chosen one stay as blank ones, so that errors count them. */
export function sectionOf(text: string, sheet: string | number | undefined): string {
  const [lead, kept = ''] = START.exec(text) ?? [];
  const headings = lead === undefined ? [] : [...text.matchAll(HEADING)];
  if (headings.length < 2 || headings[0].index !== lead?.length) return text;
  const spans = headings.map(
    ({ 0: line, 1: name, index }, k) => [name, [index + line.length, headings[k + 1]?.index]] as const,
  );
  const [start, end] = chosenSection(spans, sheet);
  return kept + text.slice(kept.length, start).replace(/[^\r\n]+/g, '') + text.slice(start, end);
}
