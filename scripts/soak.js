// Runs the property tests with one seed after another, for as long as asked.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { Command } from 'commander';
import { bundleTests, testFiles } from './harness/bundle.js';

const program = new Command('npm run soak --')
  .argument('[filters...]', 'only tests whose file or name has one of these')
  .option('--minutes <n>', 'stop at the first test that ends after this time', Number, 10)
  .option('--seed <n>', 'the first seed; by default one from the clock', Number, Date.now() % 1e9)
  .option('--rounds <n>', 'stop after this many seeds', Number, Infinity)
  .parse();
const [filters, { minutes, seed: first, rounds }] = [program.args, program.opts()];

mkdirSync('node_modules/.cache', { recursive: true });
const folder = mkdtempSync('node_modules/.cache/soak-');
const files = testFiles('property-tests');
const { fc, load, tally, tests } = await import(await bundleTests(files, folder));
rmSync(folder, { recursive: true });
for (const file of files) await load(file);
const chosen = [...tests].filter(([name]) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
if (chosen.length === 0) program.error('no test has such a name; give part of a file name or title');

const deadline = Date.now() + 60_000 * minutes;
let failures = 0;
for (let seed = first; seed < first + rounds && Date.now() < deadline; seed++) {
  fc.configureGlobal({ seed, endOnFailure: true });
  for (const [name, body] of chosen) {
    try {
      if (Date.now() < deadline) await body();
    } catch (error) {
      failures++;
      const replay = `VERIMAT_SEED=${seed} npx vitest run ${name.split(' > ')[0]}`;
      console.log(`FAILED ${name}\n  ${String(error.cause ?? error).slice(0, 300)}\n  replay: ${replay}`);
    }
  }
  console.log(
    `to seed ${seed}: ${tally.matrices} matrices and ${tally.intervals} intervals checked, ${failures} failures`,
  );
}
process.exitCode = failures > 0 ? 1 : 0;
