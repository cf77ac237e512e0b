/** Text copied from a console together with the commands that were typed. */
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { counted } from '../../errors.js';
import { chosenInText, piecesOf, type Piece } from '../sections.js';

/** The prompts of MATLAB, Python, Octave, Julia, IPython and Mathematica; and R's, unless it is a row's label. */
const PROMPT = String.raw`^[ \t]{0,8}(?:K?>>>?|octave:\d+>|julia>|In ?\[\d+\]:=?|>(?= [A-Za-z]| *$)(?!.*[,;\t][-\d.]+$))(?: |$)`;
/** Further lines of a command have a prompt of their own. */
const MORE = String.raw`[ \t]{0,8}(?:\.\.\.:?|\+|>(?= [ \d-])) `;
const COMMAND = new RegExp(String.raw`${PROMPT}(.*(?:\n${MORE}.*){0,10000})`, 'gm');
const OUTPUT_MARK = /^(Out\[\d+\])(?:\/\/\w+)?[:=]/gm;
const LAST_PROMPT = new RegExp(String.raw`\n${PROMPT.slice(1)}\s*$`);

/** In MATLAB and Julia, a command with an open bracket goes on without a prompt. */
function withWholeCommand(piece: Piece): Piece {
  const { name, body } = piece;
  if (name.split('[').length <= name.split(']').length) return piece;
  const end = `${body}\n`.indexOf('\n', body.includes(']') ? body.indexOf(']') : body.length);
  return { ...piece, name: name + body.slice(0, end), body: body.slice(end) };
}

function nameOf({ name, body }: Piece): string {
  return /^\s*(\w+) =/.exec(body)?.[1] ?? /^(\w+) *(?:=|<-)/.exec(name)?.[1] ?? name.trim();
}

export function readTranscript(given: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  const start = given.trimStart().slice(0, 2000);
  if (start.search(OUTPUT_MARK) !== 0 && start.search(COMMAND) !== 0) {
    const [last] = LAST_PROMPT.exec(given.slice(-100)) ?? [];
    return last === undefined ? undefined : readPiece(given.slice(0, -last.length), options);
  }
  // An output without its command is a piece too.
  const text = given.replace(OUTPUT_MARK, '>> $1\n');
  const pieces = piecesOf(text, COMMAND).pieces.map(withWholeCommand);
  const shown = pieces.filter(({ body }) => /\d/.test(body));
  if (shown.length === 0)
    return readPiece(pieces.map(({ name }) => name.replace(new RegExp(`^${MORE}`, 'gm'), '')).join('\n'), options);
  const inner = shown.length > 1 ? { ...options, sheet: undefined } : options;
  const sections = shown.map((piece) => ({ name: nameOf(piece), read: () => readPiece(piece.body, inner) }));
  const content = shown.length > 1 ? chosenInText(sections, options) : sections[0].read();
  return withNotes(content, `read the output, and skipped ${counted(pieces.length, 'prompt')} with what was typed`);
}
