/** Code with matrices written out in it: from one literal to a script or a function file. */
import { InputError, VerimatError, counted } from '../../errors.js';
import { quoted, tryRational } from '../../scalar/parse.js';
import { compare } from '../../scalar/rational.js';
import { changedBy } from '../code/changes.js';
import { literalIn } from '../code/literal.js';
import { cellsOf } from '../code/lists.js';
import { languageOf, statementsOf, type Language } from '../code/statements.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { matrixOfCells } from '../printout.js';
import { checkSectionCount, chosenInText, type Section } from '../sections.js';

const NAME = String.raw`[A-Za-z_$][\w.$]{0,99}`;
/** With the declarations of JavaScript and C, and a type as TypeScript and Python write it. */
const ASSIGNMENT = String.raw`(?:(?:(?:export|const|let|var|static|final|double|float|int|long)(?:\[\]){0,2} ){1,4}(${NAME})(?:\[\w{0,9}\]){0,2}|(${NAME}))(?: ?: ?[A-Za-z][\w.[\]<> ]{0,40})?[ \t]{0,40}(?:=(?!=)|<-|:=)`;
const ASSIGNS = new RegExp(String.raw`^${ASSIGNMENT}\s*`);
/** Some line assigns, or starts with a bracket or a call. */
const MARKS = new RegExp(
  String.raw`^[ \t]{0,40}(?:${ASSIGNMENT}|(?:return |export default |new )?(?:${NAME})?[[({])`,
  'm',
);
const RESULT = /^(?:return|export default)\s+(?=[[({]|\w[\w.]*\()/;
const FUNCTION = /^function\s+(?:\[?\s*(\w+)\s*\]?\s*=)?/;
/** Statements that neither make a matrix nor change one. */
const IDLE =
  /^(?:(?:function|import|from|using|def|library|clear|clearvars|clc|close|format|pkg|end|endfunction|Parameter containing)\b|(?:return|export default)\b[\w. ]*$|(?:disp|display|print|println|console\.log)\()/;
const COMPUTED = 'is not written out as numbers, and nothing is evaluated';

/** A fault in one literal must not keep the others from being read. */
function sectionOf(name: string, code: string, language: Language, isBare: boolean): Section | undefined {
  try {
    const content = literalIn(code, language, isBare);
    return content && { name, read: () => content };
  } catch (error) {
    if (!(error instanceof VerimatError)) throw error;
    return {
      name,
      read() {
        throw error;
      },
    };
  }
}

const isFlatList = (line: string): boolean => /^[[{][^[\]{};\n]*[\]}]$/.test(line);

/** `[1,2]` is an interval as verimat prints it, unless its ends are out of order. */
function isInterval(line: string): boolean {
  const ends = line.startsWith('[') && line.length < 30_000 ? line.slice(1, -1).split(',').map(tryRational) : [];
  return ends.length === 2 && ends[0] !== undefined && ends[1] !== undefined && compare(ends[0], ends[1]) <= 0;
}

class Script {
  readonly sections: Section[] = [];
  readonly unnamed: string[] = [];
  readonly skipped: string[] = [];
  /** The one result of a MATLAB function. */
  result?: string;
  /** Whether some literal is more than a single number. */
  hasBrackets = false;
  readonly #language: Language;
  /** The place in `sections` of each variable's latest matrix. */
  readonly #latest = new Map<string, number>();

  constructor(language: Language) {
    this.#language = language;
  }

  #change(name: string, statement: string): void {
    const place = this.#latest.get(name);
    const read = (): never => {
      throw new InputError(
        `it is changed by ${quoted(statement)}, and nothing is evaluated; save the finished matrix instead`,
      );
    };
    if (place !== undefined) this.sections[place] = { name, read };
  }

  add(statement: string): void {
    const [assignment, declared, plain] = ASSIGNS.exec(statement) ?? [];
    const [name, language] = [declared ?? plain, this.#language];
    if (assignment !== undefined) {
      const section = sectionOf(name, statement.slice(assignment.length), language, false);
      this.hasBrackets ||= section !== undefined && /[[({]/.test(statement.slice(assignment.length));
      if (section) this.#latest.set(name, this.sections.push(section) - 1);
      else if (this.#latest.has(name)) this.#change(name, statement);
      else this.sections.push({ name, read: COMPUTED });
      return;
    }
    const code = statement.replace(RESULT, '');
    const section = sectionOf(String(this.sections.length + 1), code.replace(/,$/, ''), language, code === statement);
    if (section) {
      this.sections.push(section);
      this.unnamed.push(statement.replace(/,$/, ''));
      this.hasBrackets = true;
      return;
    }
    this.result ??= FUNCTION.exec(statement)?.[1];
    if (IDLE.test(statement) || this.#latest.has(statement)) return;
    this.skipped.push(statement);
    for (const changed of changedBy(statement)) this.#change(changed, statement);
  }
}

/** A row of a table, which no script has: it starts with a number, or with an interval or a complex one before more. */
const ROW =
  /^["']?[+\-−]?(?:\.?\d|(?:nan|inf|i)\b)|^\[[^[\]]{0,20100}\][\s,+-]{0,999}[[\d(]|^\([^()]{0,400}\)[\s,]{1,999}[(\d+-]/i;
/** Or it is a label and then numbers. */
const LABELLED_ROW = /^(?!(?:for|if|while|case|elseif|return)\b)[^=([{\n]{0,200}[\s,][+\-−]?\.?\d[^=<]{0,200}$/;

function contentOf({ sections, unnamed, skipped, result }: Script, options: ReadOptions): Content {
  const isUnnamed = unnamed.length === sections.length;
  if (isUnnamed && unnamed.length > 1 && unnamed.every(isFlatList))
    return { data: matrixOfCells(unnamed.map((line) => cellsOf(line.slice(1, -1), true))) };
  if (sections.length === 0) throw new InputError(`${quoted(skipped[0] ?? '')} ${COMPUTED}; give a matrix of numbers`);
  const sheet = options.sheet ?? sections.find(({ name }) => name === result)?.name;
  return chosenInText(isUnnamed && sections.length === 1 ? [{ ...sections[0], name: '' }] : sections, {
    ...options,
    sheet,
  });
}

export function readScript(text: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  if (!MARKS.test(text)) return undefined;
  const language = languageOf(text, options.name);
  const script = new Script(language);
  for (const statement of statementsOf(text, language)) {
    if (ROW.test(statement) || LABELLED_ROW.test(statement)) return undefined;
    script.add(statement);
    checkSectionCount(script.sections.length - script.unnamed.length + script.skipped.length);
  }
  const { sections, unnamed, skipped, hasBrackets } = script;
  const isColumn = unnamed.length === sections.length && unnamed.length + skipped.length > 1 && unnamed.length > 0;
  if (isColumn && unnamed.every(isInterval)) return undefined;
  if (!hasBrackets) {
    // Labels such as `n=10` and `f(x)` look like code.
    try {
      return readPiece(text, options);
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
