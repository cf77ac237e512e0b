/** The statements of a script in any of the languages, without comments. */

/** `matlab` if that is sure, and `lists` for a language in which `[1, 2]` is a plain list. */
export type Language = 'matlab' | 'lists' | 'unknown';

export function languageOf(text: string, name: string = ''): Language {
  if (/\.m$/i.test(name)) return 'matlab';
  const isOther =
    /^[ \t]{0,40}(?:import|from|def|const|let|var|export) |^[^%\n]{0,200}(?:\b(?:np|numpy|torch|sympy)\.|<-)/m;
  if (/\.(py|[cm]?[jt]s|r)$/i.test(name) || isOther.test(text)) return 'lists';
  return /^[ \t]{0,40}(?:%|function\b.*=)/m.test(text) ? 'matlab' : 'unknown';
}

const untilOrEnd = (close: string): string => String.raw`[^]*?(?:${close}|$(?![^]))`;
const COMMENTS = [
  String.raw`^[ \t]{0,40}[%#]\{[ \t]*$${untilOrEnd(String.raw`^[ \t]{0,40}[%#]\}`)}`,
  String.raw`/\*${untilOrEnd(String.raw`\*/`)}`,
  String.raw`(?<!\w)\(\*${untilOrEnd(String.raw`\*\)`)}`,
  String.raw`#=(?!=)${untilOrEnd('=#')}`,
  `"""${untilOrEnd('"""')}`,
  '#.*',
  // Elsewhere it may be Python's division, Julia's fraction or Mathematica's function.
  String.raw`(?<=(?:^|[;,[{])[ \t]{0,80})//.*`,
];
/** In Python and R it is an operator, and right after a digit it may be a percent sign. */
const PERCENT: Readonly<Record<Language, string>> = { matlab: '%.*', unknown: String.raw`(?<!\d)%.*`, lists: '(?!)' };
export const NAME = String.raw`[A-Za-z_$][\w.$]{0,99}`;
export const STRINGS = String.raw`"[^"\n]*"|(?<![\w\])}.'])'[^'\n]*'`;
/** MATLAB ignores the rest of the line after the dots, but numbers there show that they mark a gap in a printout. */
const CONTINUATION = String.raw`\.\.\.[ \t]*(?:[%#A-Za-z].*)?\n`;
const MARKS = String.raw`[()[\]{};\n]|,(?=[ \t]{0,9}[A-Za-z]\w{0,99} ?=)`;

/** Inside brackets a continuation stays, as three dots at the end of a line. */
export function* statementsOf(given: string, language: Language): Generator<string> {
  const text = `${given.replaceAll('\\\n', '')}\n`;
  const comments = [...COMMENTS, PERCENT[language]].join('|');
  const token = new RegExp(`(${comments})|${STRINGS}|(${CONTINUATION})|${MARKS}|(?<=[\\]\\d] {1,80})(//) .*`, 'gm');
  let [statement, end, depth] = ['', 0, 0];
  for (const { 0: found, 1: comment, 2: continuation, 3: slashes, index } of text.matchAll(token)) {
    statement += text.slice(end, index);
    end = index + found.length;
    const goesOn = depth === 0 && found === '\n' && /(=|<-)\s{0,99}$/.test(statement.slice(-100));
    if (
      depth === 0 &&
      !goesOn &&
      (found === '\n' || found === ';' || (found === ',' && (language === 'matlab' || /[\])']/.test(text[index - 1]))))
    ) {
      if (statement.trim() !== '') yield statement.trim();
      statement = '';
    } else if (continuation) statement += depth > 0 ? '...\n' : ' ';
    else if (
      comment ||
      (slashes && (depth > 0 || /^\s*(const|let|var|export) /.test(statement)) && /^\/\/ +[A-Za-z]/.test(found))
    )
      statement += ' ';
    else {
      if ('([{'.includes(found)) depth++;
      if (')]}'.includes(found)) depth = Math.max(0, depth - 1);
      statement += found;
    }
  }
  if (statement.trim() !== '') yield statement.trim();
}
