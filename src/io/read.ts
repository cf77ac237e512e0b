import { InputError } from '../errors.js';
import { checkChoice, checkParameters } from '../iteration/parameters.js';
import { describeValue } from '../scalar/entry.js';
import { tryRational } from '../scalar/parse.js';
import { compare } from '../scalar/rational.js';
import { decodeText } from './decode.js';
import { MatrixFile, type Content, type ReadOptions } from './file.js';
import { readDelimited } from './formats/delimited.js';
import { readJson } from './formats/json.js';
import { tryLiteral } from './formats/literal.js';
import { isMatrixMarket, readMatrixMarket } from './formats/matrix-market.js';
import { isNpy, readNpy } from './formats/npy.js';
import { readXlsx } from './formats/xlsx.js';
import { isZip } from './formats/zip.js';
import { sectionOf } from './sections.js';

/** As the table shows a wide 1×1 result. */
function isLoneInterval(text: string): boolean {
  const [, ...ends] = /^\[([^,[\]]+),([^,[\]]+)\]$/.exec(text) ?? [];
  const [lo, hi] = ends.map(tryRational);
  return lo !== undefined && hi !== undefined && compare(lo, hi) <= 0;
}

/** As a matrix comes when it is copied from a chat or a page of Markdown. */
const CODE_FENCE = /^```\w*[ \t]*$/gm;

function readText(given: string, options: ReadOptions): Content {
  if (isMatrixMarket(given)) return { data: readMatrixMarket(given) };
  if (given.includes('\0')) throw new InputError('this is not text, .npy or .xlsx; save the matrix as one of those');
  const text = given.trim();
  if (isLoneInterval(text) && !/\.json$/i.test(options.name ?? '')) {
    return readDelimited(given, options, ['read as one interval; a column would be written [[1],[2]]']);
  }
  let complaint: unknown;
  try {
    if (/^[[{]/.test(text)) return { data: readJson(text, options.sheet) };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'NOT_JSON' || text.startsWith('{')) throw error;
    complaint = error;
  }
  const data = tryLiteral(text);
  if (data) return { data };
  if (/^\[\s*[[{"]/.test(text)) throw complaint;
  return readDelimited(given, options);
}

export type FileContent = Uint8Array | ArrayBuffer | string;

function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError(`expected text or bytes, but found ${describeValue(content)}`);
}

/** `special` sees the text of a file first, and may leave it to the usual readers. */
export function readContent<Special>(
  content: FileContent,
  options: ReadOptions,
  special: (text: string) => Special | undefined,
): MatrixFile | Special {
  checkParameters('readMatrix', options, ['decimal', 'empty', 'header', 'rowLabels', 'sheet', 'name']);
  if (options.decimal !== undefined) checkChoice(options.decimal, 'decimal', ['point', 'comma']);
  if (options.empty !== undefined) checkChoice(options.empty, 'empty', ['zero']);
  const own = typeof content === 'string' ? content : bytesOf(content);
  if (typeof own !== 'string' && isNpy(own)) return new MatrixFile({ data: readNpy(own) });
  if (typeof own !== 'string' && isZip(own)) return new MatrixFile(readXlsx(own, options));
  const fenced = decodeText(own);
  const text = sectionOf(fenced.trimStart().startsWith('```') ? fenced.replace(CODE_FENCE, '') : fenced, options.sheet);
  return special(text) ?? new MatrixFile(readText(text, options));
}

/**
 * The matrix in a file, exactly as written. The format is told from the content.
 * @throws InputError that names the place, or with the code `AMBIGUOUS` the option that settles it.
 * @example
 * inv(readMatrix(readFileSync('A.csv')));
 */
export function readMatrix(content: FileContent, options: ReadOptions = {}): MatrixFile {
  return readContent<never>(content, options, () => undefined);
}
