#!/usr/bin/env node
import { Argument, Command, Option } from 'commander';
import metadata from '../../package.json' with { type: 'json' };
import { ANSWERS, GROUPS, type Offered } from '../catalog/answers.js';
import { isSameName } from '../catalog/methods.js';
import { InputError } from '../errors.js';
import { takesApproximation } from '../front/answer.js';
import { EXIT, exitCodeOf } from './failure.js';
import { note, writeOutput } from './files.js';
import {
  addLimits,
  addReadingFlags,
  filesAndFlags,
  formatFlag,
  hyphenated,
  ownFlags,
  positive,
  reportFormatFlag,
  share,
  toleranceFlag,
} from './flags.js';
import { formatHelp, withExample } from './help.js';
import { listMethods } from './methods.js';
import { runAnswer, type Flags } from './run-answer.js';
import { runAudit, type AuditFlags } from './run-audit.js';
import { runBasins, type BasinsFlags } from './run-basins.js';
import { buildEngine, describeEngine } from './run-engine.js';
import { runLowRank, type LowRankFlags } from './run-low-rank.js';
import { addParameterFlags } from './parameters.js';
import { runWorstCase, type WorstCaseFlags } from './run-worst-case.js';

function answerNamed(name: string): Offered {
  const answer = ANSWERS.find((known) => isSameName(known.name, name));
  if (!answer) throw new InputError(`there is no answer ${name}; see verimat --help`);
  return answer;
}

function addAnswer(program: Command, answer: Offered): void {
  const { name, summary, operands, optional, argument, parts } = answer;
  const aside = optional && !optional.flag ? ` ${optional.name} is ${optional.meaning}.` : '';
  const command = program
    .command(name)
    .description(`Gives ${summary}.\nAn operand is a matrix file, or - for standard input.${aside}`);
  if (hyphenated(name) !== name) command.alias(hyphenated(name));
  for (const operand of operands) command.argument(`<${operand}>`);
  for (const own of [optional, argument]) if (own) command.argument(`[${own.name}]`);
  for (const flag of ownFlags(answer)) command.addOption(flag.hideHelp(flag.name() === argument?.name));
  if (parts) command.addOption(new Option('--part <name>', `only one of ${parts.join(', ')}`).choices(parts));
  if (takesApproximation(answer))
    command.option('--approximation <file>', `your own ${answer.startsFrom || 'result'}, for the proof to start from`);
  if (answer.isList) command.option('--part <name>', 'only this result, such as X1');
  command
    .addOption(
      new Option('--mode <mode>', 'interval (proved, the default), float or exact')
        .choices(['interval', 'float', 'exact'])
        .default('interval'),
    )
    .option('--digits <n>', 'work in decimals of n digits', positive)
    .addOption(toleranceFlag())
    .addOption(formatFlag())
    .option('-o, --output <file>', 'write the result to a file')
    .option('--method <name>', 'NAME[:key=value,...]; see verimat methods')
    .option('--trace', 'print each step on standard error')
    .option('--plot <file>', "an SVG of a method's steps, or of the proved digits")
    .option('--no-tight', 'take the first enclosure that is proved')
    .action(() => runAnswer(answer, ...filesAndFlags(answer, command.args, command.opts<Flags>())));
  addReadingFlags(addParameterFlags(addLimits(command, 'seconds', 'bits', 'steps')));
  const words = [...operands.map((operand) => `${operand}.csv`), argument?.example ?? '-o X.json'];
  withExample(command, words.join(' '));
}

function addLowRank(program: Command): void {
  const command = program
    .command('lyap-lowrank')
    .aliases(['lyapLowRank', 'lyap-low-rank'])
    .description('Gives, for a large stable A, a thin Z with X ≈ Z·Z* for A·X + X·A* + B·B* = 0.')
    .argument('<A>', 'a matrix file; a sparse one stays sparse')
    .argument('<B>', 'a matrix file with a few columns')
    .option('--residual <share>', 'the relative residual to prove; 1e-10 by default', positive)
    .addOption(
      new Option('--space <name>', 'the Krylov space: block, extended or rational').choices([
        'block',
        'extended',
        'rational',
      ]),
    )
    .addOption(new Option('--mode <mode>', 'only float: Z is not proved').choices(['float']))
    .addOption(formatFlag())
    .option('-o, --output <file>', 'write Z to a file')
    .option('--trace', 'print each step on standard error')
    .action((a: string, b: string, flags: LowRankFlags) => runLowRank([a, b], flags));
  withExample(addReadingFlags(addLimits(command, 'seconds', 'steps')), 'A.mtx B.csv -o Z.npy');
}

function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description("Proves how many digits of someone else's result are right.")
    .argument('<answer>', 'such as inv or lstsq')
    .argument('<files...>', "the answer's data, and then the result")
    .option('--part <name>', 'which result it is, of an answer that has several')
    .option('--digits <n>', 'exit with 1 unless this many are proved correct', positive)
    .addOption(toleranceFlag())
    .addOption(reportFormatFlag())
    .option('-o, --output <file>', 'write the report to a file')
    .action(async (name: string, paths: string[], flags: AuditFlags) => {
      if (!(await runAudit(answerNamed(name), paths, flags))) process.exitCode = EXIT.noSolution;
    });
  const flags = new Map(ANSWERS.flatMap(ownFlags).map((flag) => [flag.flags, flag]));
  for (const flag of flags.values()) command.addOption(flag.helpGroup('By answer'));
  withExample(addReadingFlags(addLimits(command, 'seconds')), 'inv A.csv X.csv --digits 12');
}

function addWorstCase(program: Command): void {
  const command = program
    .command('worstCase')
    .alias('worst-case')
    .description('Gives the range of each entry of an answer, over all values of the parameters.')
    .argument('<answer>', 'such as solve, eigvals or lqr')
    .argument('<files...>', "the answer's data, with formulas or intervals")
    .option('--excess <share>', 'by how much a range may be too wide; 1% by default', share)
    .option('--worst', 'also give the values at which each end is reached')
    .option('--entry <i,j>', 'report only this entry')
    .option('--plot <file>', 'an SVG of which parameters matter most')
    .option('--hermitian', 'for eigvals, take only the Hermitian members')
    .addOption(toleranceFlag())
    .addOption(formatFlag())
    .option('-o, --output <file>', 'write the report to a file')
    .action((name: string, paths: string[], flags: WorstCaseFlags) => runWorstCase(answerNamed(name), paths, flags));
  withExample(
    addReadingFlags(addParameterFlags(addLimits(command, 'seconds', 'work'))),
    'solve G.csv I.csv --params parts.csv',
  );
}

function addMethods(program: Command): void {
  const command = program
    .command('methods')
    .description('Lists the named algorithms: their modes, order and products in a step.')
    .argument('[answer]', 'list only the methods for this answer')
    .addOption(reportFormatFlag())
    .action((name: string | undefined, { format }: { format: string }) =>
      writeOutput(listMethods(name && answerNamed(name).name, format)),
    );
  withExample(command, 'pinv');
}

function addBasins(program: Command): void {
  const command = program
    .command('basins')
    .description("Draws where a sign method's raw step takes each complex number.")
    .argument('<method>', 'NAME[:key=value,...]; see verimat methods signm')
    .option('--radius <r>', 'both parts run from -r to r; 2 by default', positive, 2)
    .option('--size <n>', 'the starts along each side; 400 by default', positive, 400)
    .option('-o, --output <file>', 'write the SVG to a file')
    .action((method: string, flags: BasinsFlags) => runBasins(method, flags));
  withExample(command, 'signHalley -o basins.svg');
}

function addEngine(program: Command): void {
  const command = program
    .command('engine')
    .description('Says which engine does the arithmetic, or builds the native one, which needs a C compiler.')
    .addArgument(new Argument('[action]', 'build, to compile the native engine').choices(['build']))
    .addOption(reportFormatFlag())
    .action((action: string | undefined, { format }: { format: string }) => {
      if (action) buildEngine();
      return writeOutput(describeEngine(format));
    });
  withExample(command, 'build');
}

const program = new Command('verimat')
  .description(
    'Matrix answers that can be trusted: proved, exact, or proved not to exist.\nverimat <command> --help says what each gives, and lists its flags.',
  )
  .version(metadata.version, undefined, 'print the version')
  .exitOverride()
  .configureHelp({ formatHelp })
  .showHelpAfterError('(add --help to see the usage and an example)')
  .addHelpText('after', '\nExit codes: 0 an answer, 1 proved that there is none, 2 bad input, 3 no proof.');
withExample(program, 'inv A.csv');
for (const [heading, answers] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const answer of answers) addAnswer(program, answer);
}
addLowRank(program);
program.commandsGroup('Tools');
for (const add of [addWorstCase, addAudit, addMethods, addBasins, addEngine]) add(program);

// With standard error closed there is nobody left to tell.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') note(`standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});
await program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeOf(error);
});
