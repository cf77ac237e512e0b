#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import metadata from '../../package.json' with { type: 'json' };
import { InputError, NoSolutionError, NotProvedError, VerimatError } from '../errors.js';
import { WRITERS } from '../io/write.js';
import { Matrix, range } from '../matrix/matrix.js';
import { ANSWERS, isOptional, type Answer } from '../catalog/answers.js';
import { note, writeOutput } from './files.js';
import { isSameName } from '../catalog/methods.js';
import { listMethods } from './methods.js';
import { runAnswer, type Flags } from './run-answer.js';
import { runAudit, type AuditFlags } from './run-audit.js';
import { runBasins, type BasinsFlags } from './run-basins.js';
import { runLowRank, type LowRankFlags } from './run-low-rank.js';

const EXIT = { noSolution: 1, badInput: 2, notProved: 3, fault: 70 };
const MOST_WITNESS_CHARACTERS = 200;

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

function notNegative(text: string): number {
  return text.trim() !== '' && Number(text) === 0 ? 0 : positive(text);
}

const OWN_FLAGS: Readonly<Record<Answer['flags'][number], () => Option>> = {
  rankTolerance: () =>
    new Option(
      '--rank-tolerance <share>',
      'in float, singular values up to this share of the largest are zero',
    ).argParser(notNegative),
  hermitian: () => new Option('--hermitian', 'of uncertain data, take only the Hermitian members'),
  above: () => new Option('--above <x>', 'count eigenvalues whose real part is greater than this'),
  below: () => new Option('--below <x>', 'count eigenvalues whose real part is less than this'),
  starts: () => new Option('--starts <n>', 'the number of random starts; the default is 500').argParser(notNegative),
  seed: () => new Option('--seed <n>', 'a whole number that fixes them').argParser(notNegative),
};

const formatFlag = (): Option =>
  new Option('--format <format>', 'the default is table, or what -o ends in').choices(Object.keys(WRITERS));

function addReadingFlags(command: Command, takesIntervals: boolean = true): Command {
  command.optionsGroup('Reading files:');
  if (takesIntervals)
    command.option(
      '--tolerance <amount>',
      'make every entry uncertain by 0.01 or 5%; a list has an amount for each file',
    );
  return command
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where 1,234 leaves it open').choices(['point', 'comma']),
    )
    .addOption(new Option('--empty <meaning>', 'what an empty cell is').choices(['zero']))
    .option('--header', 'the first row holds labels, even if they are numbers')
    .option('--no-header', 'it does not')
    .option('--row-labels', 'the first column holds labels, even if they are numbers')
    .option('--no-row-labels', 'it does not')
    .option('--sheet <name>', 'the sheet of a workbook, or one of several matrices, by name or number');
}

function answerNamed(name: string): Answer {
  const answer = ANSWERS.find((known) => isSameName(known.name, name));
  if (!answer) throw new InputError(`there is no answer ${name}; see verimat --help`);
  return answer;
}

function addAnswer(program: Command, answer: Answer): void {
  const command = program.command(answer.name).description(answer.summary);
  const hyphenated = answer.name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (hyphenated !== answer.name) command.alias(hyphenated);
  for (const operand of answer.operands)
    command.argument(
      isOptional(operand) ? operand : `<${operand}>`,
      isOptional(operand) ? 'a cross term, if there is one' : 'a matrix file, or - for standard input',
    );
  command
    .addOption(
      new Option('--mode <mode>', 'proved, plain or rational')
        .choices(['interval', 'float', 'exact'])
        .default('interval'),
    )
    .option('--digits <n>', 'work in decimals of n digits', positive)
    .addOption(formatFlag())
    .option('-o, --output <file>', 'write the result to a file')
    .option('--method <name[:key=value,...]>', 'a named algorithm; see verimat methods')
    .option('--trace', 'print each step on standard error')
    .option('--plot <file>', "draw a method's steps, or else the proved digits of each entry, as SVG")
    .option('--no-tight', 'take the first enclosure that is proved')
    .option('--max-seconds <s>', 'give up after this long', positive)
    .option('--max-bits <n>', 'the cap on working precision', positive)
    .option('--max-steps <n>', 'the cap on the steps of a method', positive)
    .addHelpText(
      'after',
      `\nExample:\n  verimat ${answer.name} ${answer.operands
        .filter((name) => !isOptional(name))
        .map((name) => `${name}.csv`)
        .join(' ')} --format json`,
    )
    .action(() => runAnswer(answer, command.args, command.opts<Flags>()));
  for (const name of answer.flags) command.addOption(OWN_FLAGS[name]());
  if (answer.parts) command.addOption(new Option('--part <name>', 'only this result').choices(answer.parts));
  if (answer.isList) command.option('--part <name>', 'only this result, such as X1');
  addReadingFlags(command);
}

/** Empty for a witness that is too long for a line. */
function inLine(label: string, witness: unknown, rowSeparator: string): string {
  if (!(witness instanceof Matrix) || witness.rows * witness.cols > MOST_WITNESS_CHARACTERS) return '';
  const rowText = (row: number): string =>
    Array.from(range(0, witness.cols), (col) => witness.textAt(row, col, 'full')).join(', ');
  const text = Array.from(range(0, witness.rows), rowText).join(rowSeparator);
  return text.length > MOST_WITNESS_CHARACTERS ? '' : `; ${label} (${text})`;
}

function witnessOf({ code, member, nullVector }: NoSolutionError): string {
  return (
    inLine(code === 'SINGULAR' ? 'a singular member is' : 'a member that fails is', member, '; ') +
    inLine('a null vector is', nullVector, ', ')
  );
}

/** Messages name the library's options; here they are flags. */
function inFlags(message: string): string {
  return message
    .replace(/\b(decimal|empty|sheet): '(\w+)'/g, '--$1 $2')
    .replace('maxSeconds', '--max-seconds')
    .replace('maxBits', '--max-bits')
    .replace('maxSteps', '--max-steps');
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (!(error instanceof VerimatError)) {
    // Node's own code for an uncaught error is 1, which here would claim a proof that there is no answer.
    note(`internal error: ${error instanceof Error ? error.stack : String(error)}`);
    return EXIT.fault;
  }
  note(inFlags(error.message) + (error instanceof NoSolutionError ? witnessOf(error) : ''));
  return error instanceof NoSolutionError
    ? EXIT.noSolution
    : error instanceof NotProvedError
      ? EXIT.notProved
      : EXIT.badInput;
}

const program = new Command('verimat')
  .description('Matrix answers that can be trusted: proved, exact, or proved not to exist.')
  .version(metadata.version)
  .exitOverride()
  .addHelpText('after', '\nExit codes: 0 an answer, 1 proved that there is none, 2 bad input, 3 no proof either way.');
for (const answer of ANSWERS) addAnswer(program, answer);
addReadingFlags(
  program
    .command('lyap-lowrank')
    .aliases(['lyapLowRank', 'lyap-low-rank'])
    .description('for a large stable A, a thin Z with X ≈ Z·Z* for A·X + X·A* + B·B* = 0')
    .argument('<A>', 'a matrix file; a sparse Matrix Market file stays sparse')
    .argument('<B>', 'a matrix file with a few columns')
    .option('--residual <share>', 'the relative residual to prove; the default is 1e-10', positive)
    .addOption(new Option('--space <name>', 'the Krylov space').choices(['block', 'extended', 'rational']))
    .addOption(new Option('--mode <mode>', 'Z is not proved').choices(['float']))
    .addOption(formatFlag())
    .option('-o, --output <file>', 'write Z to a file')
    .option('--trace', 'print each step on standard error')
    .option('--max-seconds <s>', 'give up after this long', positive)
    .option('--max-steps <n>', 'the cap on steps', positive)
    .addHelpText('after', '\nExample:\n  verimat lyap-lowrank A.mtx B.csv -o Z.npy'),
  false,
).action((a: string, b: string, flags: LowRankFlags) => runLowRank([a, b], flags));
program
  .command('methods')
  .description('the named algorithms: their modes, order and products in a step')
  .argument('[answer]', 'list only the methods for this answer')
  .addOption(new Option('--format <format>').choices(['table', 'json']).default('table'))
  .action((name: string | undefined, { format }: { format: string }) =>
    writeOutput(listMethods(name && answerNamed(name).name, format)),
  );
addReadingFlags(
  program
    .command('audit')
    .description("how many digits of someone else's result are right")
    .argument('<answer>', 'such as inv or lstsq')
    .argument('<files...>', "the answer's data, and then the result")
    .option('--part <name>', 'which result it is, of an answer that has several')
    .option('--digits <n>', 'exit with 1 unless this many are proved correct', positive)
    .addOption(new Option('--format <format>').choices(['table', 'json']).default('table'))
    .option('-o, --output <file>', 'write the report to a file')
    .option('--max-seconds <s>', 'give up after this long', positive),
).action(async (name: string, paths: string[], flags: AuditFlags) => {
  if (!(await runAudit(answerNamed(name), paths, flags))) process.exitCode = EXIT.noSolution;
});
program
  .command('basins')
  .description("a picture of where a sign method's raw step takes each complex number")
  .argument('<method>', 'NAME[:key=value,...]; see verimat methods signm')
  .option('--radius <r>', 'real and imaginary parts run from -r to r', positive, 2)
  .option('--size <n>', 'the starts along each side', positive, 400)
  .option('-o, --output <file>', 'write the SVG to a file')
  .action((method: string, flags: BasinsFlags) => runBasins(method, flags));

// With standard error closed there is nobody left to tell.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') note(`standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});
await program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeOf(error);
});
