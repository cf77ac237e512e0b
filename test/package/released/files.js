// Opens the files in files.json, which the first release wrote, and prints what is read from each.
import { readFileSync } from 'node:fs';
import { complex, exactInterval } from 'verimat';
import { readMatrix } from 'verimat/io';

const found = {};
for (const [name, { text, base64, options }] of Object.entries(JSON.parse(readFileSync('files.json', 'utf8')))) {
  const file = readMatrix(text ?? Buffer.from(base64, 'base64'), options);
  const entries = file.to(complex(exactInterval)).toArray();
  found[name] = { ...file, entries: entries.map((row) => row.map(({ re, im }) => `${re}+${im}i`)) };
}
console.log(JSON.stringify(found));
