/** `verimat worstCase`: from files to the range of each entry. */
import type { Offered } from '../catalog/answers.js';
import { InputError } from '../errors.js';
import { placeName } from '../formula/family.js';
import { operandsOf } from '../front/answer.js';
import { hasIntervals } from '../matrix/enclosure.js';
import { Matrix, range } from '../matrix/matrix.js';
import { notSearchable, searchable, type Extreme } from '../worst-case/index.js';
import { searchOf, USUAL_EXCESS } from '../worst-case/search.js';
import { checkWritable, note, writeOutput } from './files.js';
import { aboutFiles, readOperands, type OperandFlags, type Operands } from './operands.js';
import { checkPictureName, checkPlaces } from './pictures.js';
import { formatFrom, type OutputFlags } from './results.js';
import { watching } from './run-answer.js';
import { percent, reportIn, type Place } from './worst-case-report.js';

export interface WorstCaseFlags extends OperandFlags, OutputFlags {
  readonly excess?: number;
  readonly maxWork?: number;
  readonly maxSeconds?: number;
  readonly hermitian?: boolean;
  readonly worst?: boolean;
  readonly entry?: string;
  readonly plot?: string;
}

function placesOf({ rows, cols }: { rows: number; cols: number }, entry: string | undefined): Place[] {
  if (entry === undefined) return Array.from(range(0, rows * cols), (k) => [Math.floor(k / cols), k % cols]);
  const [row, col = 1, ...more] = entry.split(',').map(Number);
  if (more.length === 0 && [row, col].every((own) => Number.isInteger(own) && own >= 1) && row <= rows && col <= cols)
    return [[row - 1, col - 1]];
  throw new InputError(`--entry expects a row and a column of the ${rows}×${cols} result, such as 1,1`);
}

/** A member's entries where the data has intervals, by names such as `A[1,2]`. */
function uncertainEntries(
  names: readonly string[],
  inputs: Operands['inputs'],
  member: Extreme,
): Record<string, unknown> {
  const entries = inputs.flatMap((matrix, k) =>
    placesOf(matrix, undefined)
      .filter(([i, j]) => matrix instanceof Matrix && hasIntervals(matrix.slice(i, i + 1, j, j + 1)))
      .map(([i, j]) => [placeName(names[k], i, j), member.data[k].get(i, j)] as const),
  );
  return Object.fromEntries(entries);
}

export async function runWorstCase(offered: Offered, paths: readonly string[], flags: WorstCaseFlags): Promise<void> {
  const answer = searchable().find(([, own]) => own === offered)?.[1];
  if (!answer) throw notSearchable(offered.name);
  const [names, format] = [operandsOf(answer), formatFrom(flags)];
  if (paths.length < answer.operands.length || paths.length > names.length)
    throw new InputError(
      `worstCase ${answer.name} takes the files ${answer.operands.join(' ')}, but was given ${paths.length}`,
    );
  const { excess, maxWork, maxSeconds, hermitian, output, plot } = flags;
  checkPictureName(plot);
  checkPlaces(flags);
  for (const path of [output, plot]) checkWritable(path);
  const { files, inputs, parameters } = await readOperands(paths, flags);
  const options = { parameters, excess, maxWork, maxSeconds, ...(hermitian && { hermitian }) };
  const found = aboutFiles(paths, () => watching((onProgress) => searchOf(answer, inputs, { ...options, onProgress })));
  const places = placesOf(found.outer, flags.entry);
  const valuesOf = (member: Extreme): Record<string, unknown> => ({
    ...member.parameters,
    ...uncertainEntries(names, inputs, member),
  });
  await writeOutput(
    reportIn(format, {
      found,
      places,
      labels: answer.labels?.(files, '') ?? {},
      valuesOf: flags.worst ? valuesOf : undefined,
    }),
    output,
  );
  if (found.excess > (excess ?? USUAL_EXCESS))
    note(
      `the ranges hold, but the search ended at an excess of ${percent(found.excess)}; a larger --max-work may sharpen them`,
    );
  if (plot === undefined) return;
  const { influencePicture } = await import('../plot/influence.js');
  await writeOutput(
    influencePicture(
      `What moves ${answer.name}`,
      places.map((place) => found.sensitivity(...place)),
    ),
    plot,
  );
}
