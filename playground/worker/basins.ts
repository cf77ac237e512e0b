/** Follows a sign iteration from each start of the picture. */
import { basinsMethod, checkRadius } from '../../src/catalog/basins.js';
import { basinsOf, summaryOf } from '../../src/plot/basins.js';
import type { Found, Given, Report } from '../protocol.js';
import { methodFrom } from './task.js';

const STARTS_PER_SIDE = 400;

export async function basins({ method, radius }: Given<'basins'>, report: Report): Promise<Found<'basins'>> {
  checkRadius(radius, 'the radius');
  const found = basinsOf(await basinsMethod(method, methodFrom), STARTS_PER_SIDE, radius, (fraction) =>
    report({ stage: 'following the starts', fraction }),
  );
  return { basins: found, summary: summaryOf(found) };
}
