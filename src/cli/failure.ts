/** From an error to its message and exit code. */
import { CommanderError } from 'commander';
import { witnessesOf } from '../catalog/witnesses.js';
import { NoSolutionError, NotProvedError, VerimatError } from '../errors.js';
import { range, type Matrix } from '../matrix/matrix.js';
import { inFlags, note } from './files.js';
import { shortened, valuesInLine } from './parameters.js';

export const EXIT = { noSolution: 1, badInput: 2, notProved: 3, fault: 70 };
const MOST_WITNESS_CHARACTERS = 200;

/** Empty for a witness that is too long for a line. */
function inLine(label: string, witness: Matrix<unknown>, rowSeparator: string): string {
  if (witness.rows * witness.cols > MOST_WITNESS_CHARACTERS) return '';
  const rowText = (row: number): string =>
    Array.from(range(0, witness.cols), (col) => witness.textAt(row, col, 'full')).join(', ');
  const text = Array.from(range(0, witness.rows), rowText).join(rowSeparator);
  return text.length > MOST_WITNESS_CHARACTERS ? '' : `; ${label} (${text})`;
}

function witnessOf(error: NoSolutionError): string {
  const values = error.parameters && valuesInLine(error.parameters);
  return (
    (values ? `; it has ${values}` : '') +
    witnessesOf(error)
      // The message spells a short combination out.
      .filter(({ kind }) => kind !== 'combination')
      .map(({ kind, name, matrix }) => inLine(`${name} is`, shortened(matrix), kind === 'member' ? '; ' : ', '))
      .join('')
  );
}

/** Says what went wrong. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (!(error instanceof VerimatError)) {
    // Node's own code for an uncaught error is 1, which here would claim a proof that there is no answer.
    note(
      `internal error; please report it with the command and its files: ${error instanceof Error ? error.stack : String(error)}`,
    );
    return EXIT.fault;
  }
  // The witness goes before the advice.
  const witness = error instanceof NoSolutionError ? witnessOf(error) : '';
  note(inFlags(error.message).replace(/; |$/, (rest) => witness + rest));
  return error instanceof NoSolutionError
    ? EXIT.noSolution
    : error instanceof NotProvedError
      ? EXIT.notProved
      : EXIT.badInput;
}
