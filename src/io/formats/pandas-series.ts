/** The printout of a pandas Series: an index, a column, and a last line with the type. */
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { ROUNDED, leftOut } from '../printout.js';

const FOOTER = /\n(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+\s*$/;

export function readPandasSeries(text: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  const footer = FOOTER.exec(text.slice(-300));
  if (!footer) return undefined;
  if (footer[0].includes('Length: ')) throw leftOut('...');
  return withNotes(readPiece(text.slice(0, -footer[0].length), { ...options, rowLabels: true }), ROUNDED);
}
