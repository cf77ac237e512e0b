/** The flags that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { flagsOf, type Offered, type OwnFlags } from '../catalog/answers.js';
import { InputError } from '../errors.js';
import { WRITERS } from '../io/write.js';
import { quoted } from '../scalar/parse.js';

export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

function notNegative(text: string): number {
  return text.trim() !== '' && Number(text) === 0 ? 0 : positive(text);
}

/** Such as 0.01 or 1%. */
export const share = (text: string): number =>
  text.endsWith('%') ? notNegative(text.slice(0, -1)) / 100 : notNegative(text);

export function ownFlags(answer: Offered): Option[] {
  const { optional } = answer;
  const ofOperand = optional?.flag ? [new Option(`--${optional.flag} <file>`, optional.meaning)] : [];
  const ofOptions = flagsOf(answer).map(({ name, type, value, help, turnsOff, group }) => {
    const flag = new Option(`--${turnsOff ? 'no-' : ''}${hyphenated(name)}${value ? ` <${value}>` : ''}`, help);
    if (group) flag.helpGroup(group);
    return type === 'number' ? flag.argParser(notNegative) : flag;
  });
  return [...ofOperand, ...ofOptions];
}

/** An answer's argument may follow its files, and the file of its last operand may be given by a flag. */
export function filesAndFlags<Flags extends OwnFlags>(
  { operands, optional, argument }: Offered,
  words: readonly string[],
  flags: Flags,
): [string[], Flags] {
  const [files, last] = [words.slice(0, operands.length), words.at(operands.length)];
  const flag = argument?.name ?? optional?.flag;
  if (flag === undefined) return [[...words], flags];
  const given = flags[flag] as string | undefined;
  if (last !== undefined && given !== undefined)
    throw new InputError(`${quoted(last)} and --${flag} stand for the same thing; give only one of them`);
  const value = last ?? given;
  if (argument) return [files, { ...flags, [flag]: value }];
  return [value === undefined ? files : [...files, value], flags];
}

export const hyphenated = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const formatFlag = (): Option =>
  new Option('--format <format>', 'table, json, csv, tsv, mtx, npy, latex; or as -o ends').choices(
    Object.keys(WRITERS),
  );

export const reportFormatFlag = (): Option =>
  new Option('--format <format>', 'table or json').choices(['table', 'json']).default('table');

export const toleranceFlag = (): Option =>
  new Option('--tolerance <amount>', 'widen each entry by 0.01 or 5%; or a list, by file');

export function addLimits(command: Command, ...units: readonly ('seconds' | 'bits' | 'steps' | 'work')[]): Command {
  for (const unit of units) command.addOption(new Option(`--max-${unit} <n>`).argParser(positive).helpGroup('Limits'));
  return command;
}

export function addReadingFlags(command: Command): Command {
  const flags = [
    new Option('--decimal <mark>').choices(['point', 'comma']),
    new Option('--empty <meaning>').choices(['zero']),
    ...['--header', '--no-header', '--row-labels', '--no-row-labels', '--sheet <name>'].map((flag) => new Option(flag)),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup('Reading'));
  return command;
}
