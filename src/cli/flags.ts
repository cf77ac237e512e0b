/** The flags that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Answer } from '../catalog/answers.js';
import { WRITERS } from '../io/write.js';

export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

function notNegative(text: string): number {
  return text.trim() !== '' && Number(text) === 0 ? 0 : positive(text);
}

export const OWN_FLAGS: Readonly<Record<Answer['flags'][number], () => Option>> = {
  rankTolerance: () =>
    new Option('--rank-tolerance <r>', 'in float, singular values up to r·largest are zero').argParser(notNegative),
  hermitian: () => new Option('--hermitian', 'of uncertain data, take only the Hermitian members'),
  above: () => new Option('--above <x>', 'count eigenvalues whose real part is above x'),
  below: () => new Option('--below <x>', 'count eigenvalues whose real part is below x'),
  starts: () => new Option('--starts <n>', 'the number of random starts; 500 by default').argParser(notNegative),
  seed: () => new Option('--seed <n>', 'a whole number that fixes them').argParser(notNegative),
};

export const formatFlag = (): Option =>
  new Option('--format <format>', 'table, json, csv, tsv, mtx or npy; or as -o ends').choices(Object.keys(WRITERS));

export const reportFormatFlag = (): Option =>
  new Option('--format <format>', 'table or json').choices(['table', 'json']).default('table');

export const toleranceFlag = (): Option =>
  new Option('--tolerance <amount>', 'widen each entry by 0.01 or 5%; or a list, by file');

export function addLimits(command: Command, ...units: readonly ('seconds' | 'bits' | 'steps')[]): Command {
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
