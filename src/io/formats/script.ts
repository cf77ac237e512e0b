/** Code with matrices written out in it: from one literal to a script or a function file. */
import { InputError, counted } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import { cellsOf } from '../code/lists.js';
import { languageOf, statementsOf } from '../code/statements.js';
import { COMPUTED, MARKS, Variables } from '../code/variables.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { isIntervalPair } from '../labels.js';
import { matrixOfCells } from '../printout.js';
import { checkSectionCount, chosenInText } from '../sections.js';

/** SymPy's `pprint` draws tall brackets, and leaves a row of spaces between the others. */
function withPlainBrackets(text: string): string {
  return text.replace(/^[⎡⎢⎣](.*)[⎤⎥⎦]$/gm, '[$1]').replace(/(?<=\]\n)\[ +\](?=\n\[)/g, '');
}

const isFlatList = (line: string): boolean => /^[[{][^[\]{};\n]*[\]}]$/.test(line);

/** A row of a table, which no script has: it starts with a number, or with an interval or a complex one before more. */
const ROW =
  /^["']?[+\-−]?(?:\.?\d|(?:nan|inf|i)\b(?! ?[=(]))|^\[[^[\]]{0,20100}\][\s,+-]{0,999}[[\d(]|^\([^()]{0,400}\)[\s,]{1,999}[(\d+-]/i;
/** Or it is a label and then numbers. */
const LABELLED_ROW = /^(?!(?:for|if|while|case|elseif|return)\b)[^=([{\n]{0,200}[\s,][+\-−]?\.?\d[^=<]{0,200}$/;

function contentOf({ sections, unnamed, skipped, result, hasNamedMatrix }: Variables, options: ReadOptions): Content {
  const isUnnamed = unnamed.length === sections.length;
  if (isUnnamed && unnamed.length > 1 && unnamed.every(isFlatList))
    return { data: matrixOfCells(unnamed.map((line) => cellsOf(line.slice(1, -1), true))) };
  if (sections.length === 0) throw new InputError(`${quoted(skipped[0] ?? '')} ${COMPUTED}; give a matrix of numbers`);
  // Where only single numbers are written out, the matrix is among what is computed from them.
  const computed = hasNamedMatrix || unnamed.length > 0 ? undefined : sections.find(({ read }) => read === COMPUTED);
  const sheet = options.sheet ?? (sections.find(({ name }) => name === result) ?? computed)?.name;
  return chosenInText(isUnnamed && sections.length === 1 ? [{ ...sections[0], name: '' }] : sections, {
    ...options,
    sheet,
  });
}

export function readScript(given: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  const text = withPlainBrackets(given);
  if (!MARKS.test(text)) return undefined;
  const language = languageOf(text, options.name);
  const script = new Variables(language);
  for (const statement of statementsOf(text, language)) {
    if (ROW.test(statement) || LABELLED_ROW.test(statement)) return undefined;
    script.add(statement);
    checkSectionCount(script.sections.length - script.unnamed.length + script.skipped.length);
  }
  const { sections, unnamed, skipped, hasNamedMatrix } = script;
  const isColumn = !hasNamedMatrix && sections.length + skipped.length > 1 && unnamed.length > 0;
  if (isColumn && unnamed.every(isIntervalPair)) return undefined;
  if (!hasNamedMatrix && unnamed.length === 0) {
    // Labels such as `n=10` and `f(x)` look like code.
    try {
      return readPiece(given, options);
    } catch (error) {
      if (
        !(error instanceof InputError) ||
        (sections.length === 0 && !/^(\{\{|[\w.]+\([[(\w=]*\[)/.test(skipped[0] ?? ''))
      )
        throw error;
    }
  }
  const notes = skipped
    .slice(0, 1)
    .map((first) => `skipped ${counted(skipped.length, 'statement')}, such as ${quoted(first)}: nothing is evaluated`);
  return withNotes(contentOf(script, options), ...notes);
}
