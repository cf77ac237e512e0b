/** `verimat basins`: from a method's name to a picture. */
import { InputError } from '../errors.js';
import { checkRange } from '../iteration/parameters.js';
import { checkWritable, note, writeOutput } from './files.js';
import { methodFrom } from './methods.js';
import { checkPictureName } from './pictures.js';

export interface BasinsFlags {
  readonly size: number;
  readonly radius: number;
  readonly output?: string;
}

const MOST_SIZE = 2000;
/** Squares of the starts must stay within binary64. */
const [LEAST_RADIUS, MOST_RADIUS] = [1e-12, 1e12];

export async function runBasins(written: string, { size, radius, output }: BasinsFlags): Promise<void> {
  checkRange(size, '--size', 1, MOST_SIZE);
  if (radius < LEAST_RADIUS || radius > MOST_RADIUS)
    throw new InputError(`--radius must be between ${LEAST_RADIUS} and ${MOST_RADIUS.toExponential()}`);
  const { name, answers, needsRoots } = await methodFrom(written);
  if (!answers.includes('signm') || needsRoots) {
    const twin = name === 'signPartialFractions' ? '; signContinuedFraction with length = 2·terms is the same map' : '';
    throw new InputError(`basins takes a sign iteration that also runs in exact, which ${name} is not${twin}`);
  }
  if (/[:,](raw=false|scaling=(?!none))/.test(written))
    throw new InputError('basins draws the raw, unscaled step; drop raw and scaling');
  if (name === 'signSeries' && !written.includes('terms='))
    throw new InputError('all starts share one series, so give its length, as in signSeries:terms=1');
  if (output === undefined && process.stdout.isTTY) throw new InputError('a picture needs -o FILE.svg or a pipe');
  checkPictureName(output);
  checkWritable(output);
  // Loaded only here, since d3-scale would slow every start of the command.
  const { basinsOf, basinsPicture, summaryOf } = await import('../plot/basins.js');
  const basins = basinsOf(await methodFrom(written, { raw: true }), size, radius);
  await writeOutput(basinsPicture(`Basins of ${written}`, basins), output);
  note(summaryOf(basins));
}
