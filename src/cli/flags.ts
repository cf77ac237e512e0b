/** The flags that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { flagsOf, type Offered } from '../catalog/answers.js';
import { WRITERS } from '../io/write.js';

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
  return flagsOf(answer).map(({ name, type, value, help }) => {
    const flag = new Option(`--${hyphenated(name)}${value ? ` <${value}>` : ''}`, help);
    return type === 'number' ? flag.argParser(notNegative) : flag;
  });
}

export const hyphenated = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const formatFlag = (): Option =>
  new Option('--format <format>', 'table, json, csv, tsv, mtx or npy; or as -o ends').choices(Object.keys(WRITERS));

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
