import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Zip, ZipDeflate } from 'fflate';
import { inv } from 'verimat';
import { readMatrix } from 'verimat/io';
import { doubles, inOwnProcess, race, timed } from '../measure.js';

const csvOf = (rows) => rows.map((row) => row.map((x) => x.toPrecision(17)).join(',')).join('\n');

/** The whole command, Node's start included. */
function command(args, expectedStatus) {
  return () => {
    const start = performance.now();
    const { status, stderr, memory } = inOwnProcess(['dist/cli.js', ...args]);
    if (status !== expectedStatus) throw new Error(`verimat ${args.join(' ')} ended with ${status}: ${stderr}`);
    return { seconds: (performance.now() - start) / 1000, note: memory };
  };
}

/** A workbook whose first part unpacks to 256 MB. */
function bomb() {
  const [pieces, part, spaces] = [
    [],
    new ZipDeflate('xl/workbook.xml', { level: 1 }),
    new Uint8Array(1 << 22).fill(32),
  ];
  const zip = new Zip((_, piece) => pieces.push(piece));
  zip.add(part);
  for (let k = 1; k <= 64; k++) part.push(spaces, k === 64);
  zip.end();
  return Buffer.concat(pieces);
}

export default function files() {
  const folder = mkdtempSync(join(tmpdir(), 'verimat-'));
  const file = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
  try {
    const honest = bomb();
    const lying = Buffer.from(honest);
    lying.writeUInt32LE(1 << 20, lying.lastIndexOf('PK\x01\x02') + 24);
    const refused = (name, content) => command(['inv', file(name, content)], 2);
    race('refusing a file', {
      'an empty one': refused('empty.csv', ''),
      'a header of 10⁹ rows': refused(
        'rows.mtx',
        '%%MatrixMarket matrix array real general\n1000000000 1000000000\n1\n',
      ),
      '1e999999999': refused('power.csv', '1e999999999\n'),
      'JSON nested a million deep': refused('deep.json', '[1,'.repeat(1e6)),
      'a workbook of 256 MB': refused('bomb.xlsx', honest),
      'the same, stating 1 MB': refused('lying.xlsx', lying),
    });
    const a = doubles(1000);
    const whole = command(['inv', file('a.csv', csvOf(a)), '-o', join(folder, 'x.json')], 0);
    race(
      'inv, order 1000, CSV to JSON',
      { 'the command': whole, 'the library, on doubles': timed(() => inv(a)) },
      { 'the library, on doubles': 0.2 },
      2,
    );
    const reading = (rows) => ((text) => timed(() => readMatrix(text)))(csvOf(a.slice(0, rows)));
    race(
      'reading CSV',
      { '250,000 entries': reading(250), '500,000': reading(500), '1,000,000': reading(1000) },
      {},
      2,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
