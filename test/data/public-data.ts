import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as O from '../../property-tests/oracle.js';

export function dataPath(...parts) {
  if (!process.env.VERIMAT_DATA)
    throw new Error('set VERIMAT_DATA to the folder of the public test sets (docs/development.md)');
  return join(process.env.VERIMAT_DATA, ...parts);
}

/** A Matrix Market file as rows of [column, exact value], read without the library. */
export function sparseRows(name, folder = 'matrix-market') {
  const [banner, ...rest] = readFileSync(dataPath(folder, `${name}.mtx`), 'utf8')
    .toLowerCase()
    .split('\n');
  const [[height], ...entries] = rest
    .filter((line) => line.trim() && !line.startsWith('%'))
    .map((line) => line.trim().split(/\s+/));
  const rows = Array.from({ length: Number(height) }, () => []);
  for (const [i, j, re = '1', im] of entries) {
    const value = im === undefined ? O.exactly(re) : O.COMPLEX.read({ re, im });
    rows[i - 1].push([j - 1, value]);
    if (i !== j && banner.includes('symmetric'))
      rows[j - 1].push([i - 1, banner.includes('skew') ? O.neg(value) : value]);
  }
  return rows;
}
