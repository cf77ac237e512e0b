/** The matrices that a script's statements write out, as they stand at its end. */
import { InputError, VerimatError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { Content } from '../format.js';
import { checkStatedSize } from '../printout.js';
import type { Section } from '../sections.js';
import { changedBy } from './changes.js';
import { literalIn } from './literal.js';
import { NAME, type Language } from './statements.js';

/** With the declarations of JavaScript and C, and a type as TypeScript and Python write it. */
const ASSIGNMENT = String.raw`(?:(?:(?:export|const|let|var|static|final|double|float|int|long)(?:\[\]){0,2} ){1,4}(${NAME})(?:\[\w{0,9}\]){0,2}|(${NAME}))(?: ?: ?[A-Za-z][\w.[\]<> ]{0,40})?[ \t]{0,40}(?:=(?!=)|<-|:=)`;
const ASSIGNS = new RegExp(String.raw`^${ASSIGNMENT}\s*`);
/** Some line assigns, or starts with a bracket or a call. */
export const MARKS = new RegExp(
  String.raw`^[ \t]{0,40}(?:${ASSIGNMENT}|(?:return |export default |new )?(?:${NAME})?[[({])`,
  'm',
);
const RESULT = /^(?:return|export default)\s+(?=[[({]|\w[\w.]*\()/;
const FUNCTION = /^function\s+(?:\[?\s*(\w+)\s*\]?\s*=)?/;
/** Statements that neither make a matrix nor change one. */
const IDLE =
  /^(?:(?:function|import|from|using|def|library|clear|clearvars|clc|close|format|pkg|end|endfunction|Parameter containing)\b|return$|(?:disp|display|print|println|console\.log)\()/;
export const COMPUTED = 'is not written out as numbers, and nothing is evaluated';

/** A fault in one literal must not keep the others from being read. */
function sectionOf(name: string, read: () => Content | undefined): Section | undefined {
  try {
    const content = read();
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

/** C fills an array up to its declared size, and divides whole numbers without a rest. */
function declaredIn(assignment: string, code: string, language: Language): Content | undefined {
  const isC = /\b(?:double|float|int|long)\b.*\]/.test(assignment) && !assignment.includes(':');
  const content = isC && code.includes('/') ? undefined : literalIn(code, language, false);
  if (!content || !isC) return content;
  const [rows, cols = '1'] = Array.from(assignment.matchAll(/\[(\d*)\w*\]/g), ([, length]) => length);
  checkStatedSize(content.data, Number(rows || content.data.rows), Number(cols || content.data.cols));
  return content;
}

export class Variables {
  readonly sections: Section[] = [];
  readonly unnamed: string[] = [];
  readonly skipped: string[] = [];
  /** The name of what a function returns. */
  result?: string;
  /** Whether some variable is written out with brackets, and not as a single number. */
  hasNamedMatrix = false;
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
      const section = sectionOf(name, () => declaredIn(assignment, statement.slice(assignment.length), language));
      this.hasNamedMatrix ||= section !== undefined && /[[({]/.test(statement.slice(assignment.length));
      if (section) this.#latest.set(name, this.sections.push(section) - 1);
      else if (this.#latest.has(name)) this.#change(name, statement);
      else this.sections.push({ name, read: COMPUTED });
      return;
    }
    const code = statement.replace(RESULT, '');
    const section = sectionOf(String(this.sections.length + 1), () =>
      literalIn(code.replace(/,$/, ''), language, code === statement),
    );
    if (section) {
      this.sections.push(section);
      this.unnamed.push(statement.replace(/,$/, ''));
      return;
    }
    const [, returned] = /^(?:return|export default) +(\S.{0,39})/.exec(statement) ?? [];
    this.result ??= returned ?? FUNCTION.exec(statement)?.[1];
    if (returned !== undefined) {
      if (!/^[\w, ]+$/.test(returned)) this.sections.push({ name: returned, read: COMPUTED });
      return;
    }
    for (const changed of changedBy(statement)) this.#change(changed, statement);
    if (!IDLE.test(statement) && !this.#latest.has(statement)) this.skipped.push(statement);
  }
}
