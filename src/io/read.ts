/** From a file's content to its matrix, by the first format that knows it. */
import { InputError, VerimatError } from '../errors.js';
import { describeValue } from '../scalar/entry.js';
import { checkChoice, checkParameters } from '../scalar/parameters.js';
import { decodeText } from './decode.js';
import { MatrixFile, type FormulaOptions, type ReadOptions } from './file.js';
import type { BinaryFormat, Content, TextFormat } from './format.js';
import { readDelimited } from './formats/delimited.js';
import { readHeadings } from './formats/headings.js';
import { readJson, refuseBrokenJson } from './formats/json.js';
import { readJulia } from './formats/julia.js';
import { readLatex } from './formats/latex.js';
import { readMat } from './formats/mat.js';
import { readMatlabPrintout } from './formats/matlab-printout.js';
import { readMatrixMarket } from './formats/matrix-market.js';
import { readNpy } from './formats/npy.js';
import { readNpz } from './formats/npz.js';
import { readOctaveSave } from './formats/octave-save.js';
import { readPandasSeries } from './formats/pandas-series.js';
import { readRPrintout } from './formats/r-printout.js';
import { readScript } from './formats/script.js';
import { readSparsePrintout } from './formats/sparse-printout.js';
import { readTranscript } from './formats/transcript.js';
import { refuseUnknownBytes, refuseUnreadFormat } from './formats/unread.js';
import { readXlsx } from './formats/xlsx.js';
import { checkTextSize } from './text-limits.js';
import { gunzip, isGzip } from './unpack/gzip.js';
import { namesOf } from '../formula/scope.js';
import type { FormulaFile } from './formulas.js';

const BINARY_FORMATS: readonly BinaryFormat[] = [readNpy, readMat, readNpz, readXlsx, refuseUnreadFormat];

/** Those with the surest marks come first, and those that hold others before what they hold. */
const TEXT_FORMATS: readonly TextFormat[] = [
  readMatrixMarket,
  readOctaveSave,
  readTranscript,
  readLatex,
  readHeadings,
  readJson,
  readSparsePrintout,
  readJulia,
  readRPrintout,
  readMatlabPrintout,
  readPandasSeries,
  readScript,
  refuseBrokenJson,
];

/** Text without any format's marks is a table, and only there is anything guessed. */
function readText(text: string, options: ReadOptions, first: number): Content {
  const mayHaveMarks = /[^\d.eE+,;\s-]/.test(text);
  for (let k = first; mayHaveMarks && k < TEXT_FORMATS.length; k++) {
    const content = TEXT_FORMATS[k](text, options, (piece, own) => readText(piece, own, k + 1));
    if (content) return content;
  }
  return readDelimited(text, options);
}

/** As a matrix comes when it is copied from a chat or a page of Markdown. */
export const CODE_FENCE = /^```\w*[ \t]*$/gm;

/** As it comes from a terminal's log. */
const COLOUR = new RegExp(String.raw`\x1b\[[\d;]{0,40}m`, 'g');

/** Formulas may look like the marks of other formats, so the two that can hold them are asked first. */
function readWithFormulas(text: string, options: FormulaOptions): Content {
  let complaint: unknown;
  try {
    const content = readJson(text, options) ?? readDelimited(text, options);
    if (content.formulas) return content;
  } catch (error) {
    if (!(error instanceof VerimatError)) throw error;
    if (/^row \d+, column/.test(error.message) && !/^\s*[[{]|=\s*\[/.test(text)) complaint = error;
  }
  try {
    return readText(text, options, 0);
  } catch (error) {
    throw complaint ?? error;
  }
}

function readWholeText(content: Uint8Array | string, options: FormulaOptions): Content {
  const text = decodeText(content);
  refuseUnknownBytes(text);
  checkTextSize(text);
  const plain = text.replace(CODE_FENCE, '').replace(COLOUR, '');
  return options.parameters ? readWithFormulas(plain, options) : readText(plain, options, 0);
}

function readBytes(given: Uint8Array, options: ReadOptions): Content {
  const [bytes, own] = isGzip(given)
    ? [gunzip(given), { ...options, name: options.name?.replace(/\.gz$/i, '') }]
    : [given, options];
  for (const format of BINARY_FORMATS) {
    const content = format(bytes, own);
    if (content) return content;
  }
  return readWholeText(bytes, own);
}

export type FileContent = Uint8Array | ArrayBuffer | string;

export function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  // Under jest, a buffer that Node made is no instance of the test's own ArrayBuffer.
  if (Object.prototype.toString.call(content) === '[object ArrayBuffer]') return new Uint8Array(content as ArrayBuffer);
  throw new InputError(`expected text or bytes, but found ${describeValue(content)}`);
}

/** `more` names the options that the caller takes beside the usual ones. */
export function readContent(content: FileContent, options: FormulaOptions, ...more: string[]): Content {
  checkParameters('readMatrix', options, ['decimal', 'empty', 'header', 'rowLabels', 'sheet', 'name', ...more]);
  if (options.parameters !== undefined) namesOf(options.parameters);
  if (options.decimal !== undefined) checkChoice(options.decimal, 'decimal', ['point', 'comma']);
  if (options.empty !== undefined) checkChoice(options.empty, 'empty', ['zero']);
  return typeof content === 'string' ? readWholeText(content, options) : readBytes(bytesOf(content), options);
}

/**
 * The matrix in a file, exactly as written. The format is told from the content.
 * @throws InputError that names the place, or with the code `AMBIGUOUS` the option that settles it.
 * @example
 * inv(readMatrix(readFileSync('A.csv')));
 */
export function readMatrix(
  content: FileContent,
  options?: ReadOptions & { readonly parameters?: undefined },
): MatrixFile;
/** With `parameters`, a file that has formulas comes as their texts. */
export function readMatrix(content: FileContent, options: FormulaOptions): MatrixFile | FormulaFile;
export function readMatrix(content: FileContent, options: FormulaOptions = {}): MatrixFile | FormulaFile {
  const found = readContent(content, options, 'parameters');
  const { data, formulas, rowLabels, colLabels, notes = [] } = found;
  return formulas
    ? { rows: data.rows, cols: data.cols, data: formulas, rowLabels, colLabels, notes }
    : new MatrixFile(found);
}
