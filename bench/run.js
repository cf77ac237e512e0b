// `npm run bench` runs every suite; `npm run bench -- exact` runs the named ones.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace('.js', ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : suites;
const unknown = chosen.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`there is no suite ${unknown}; choose from ${suites.join(', ')}`);
  process.exit(2);
}

const { engine } = JSON.parse(execFileSync(process.execPath, ['dist/cli.js', 'engine', '--format', 'json']));
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}, engine ${engine}\n`);
console.log('| Work | Library | Time | Ratio | Target | Notes |\n|---|---|--:|--:|---|---|');
for (const name of chosen) await (await import(`./suites/${name}.js`)).default();
