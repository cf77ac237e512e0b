import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { places, shell, tool, write } from './places.js';

const JOB = `
const { readMatrix } = io;
const ordinary = [[4, 1], [1, 3]];
const results = [];
for (const mode of [V.interval, V.exact, V.float, V.decimalInterval(30), V.complex(V.interval)]) {
  for (const name of ['inv', 'pinv', 'det', 'drazin', 'eigvals', 'svdvals', 'sqrtm', 'expm', 'logm', 'polar', 'lyap', 'care', 'dare']) {
    for (const data of [[[3]], ordinary, [['1/3', 2], [1, 6]], [['2±0.1', 0], [0, 1]]]) {
      try {
        results.push(V[name](...new Array(V[name].length).fill(data), { mode }));
      } catch (error) {
        if (!(error instanceof V.VerimatError)) throw error;
        results.push(error.code);
      }
    }
  }
}
const caught = (work) => { try { work(); } catch (error) { return error; } };
let threads = 0;
process.on('worker', () => threads++);
const large = Array.from({ length: 400 }, (_, i) => Array.from({ length: 400 }, (_, j) => 1 / (1 + Math.abs(i - j))));
results.push(V.inv(large).get(7, 7));
const report = {
  inverse: V.inv(ordinary, { mode: V.exact, method: methods.orderSix() }).toJSON().entries,
  sameClasses: [
    readMatrix('1,2').to(V.exact) instanceof V.Matrix,
    methods.iterate(methods.orderSix(), ordinary).next().value.iterate instanceof V.Matrix,
    caught(() => readMatrix('')) instanceof V.InputError,
    caught(() => methods.hyperPower({ order: 0 })) instanceof V.InputError,
  ],
  results,
};
setImmediate(() => console.log(JSON.stringify({ ...report, threads }, (_, x) => (typeof x === 'bigint' ? String(x) : x))));
`;
const ENTRIES = Object.entries({ V: 'verimat', io: 'verimat/io', methods: 'verimat/methods' });
const IMPORTS = ENTRIES.map(([name, path]) => `import * as ${name} from '${path}';`).join('');
const REQUIRES = ENTRIES.map(([name, path]) => `const ${name} = require('${path}');`).join('');
/** As in a Node whose require takes no ES modules. */
const COMMON_JS = process.features.require_module ? '--no-experimental-require-module' : '';

describe.each([
  ['a tarball', places.packed],
  ['a git URL', places.fromGit],
])('installed from %s', (_, folder) => {
  test('import and require give the same answers, on two threads', () => {
    const [imported, required] = [write(folder, 'job.mjs', IMPORTS + JOB), write(folder, 'job.cjs', REQUIRES + JOB)];
    const [first, ...others] = [imported, required, `${COMMON_JS} ${required}`].map((rest) =>
      JSON.parse(shell(folder, `node ${rest}`, { VERIMAT_THREADS: '2' })),
    );
    expect(first).toMatchObject({
      inverse: [
        ['3/11', '-1/11'],
        ['-1/11', '4/11'],
      ],
      sameClasses: [true, true, true, true],
      threads: 1,
    });
    for (const other of others) expect(other).toEqual(first);
  });

  test('the command runs', () => {
    expect(shell(folder, `npx --no verimat inv ${write(folder, 'A.csv', '4,1\n1,3')} --mode exact --format csv`)).toBe(
      '3/11,-1/11\n-1/11,4/11\n',
    );
  });
});

test('verimat/testing has the same classes, and import and require one copy where Node can', () => {
  const script = `const [V, T] = [require('verimat'), require('verimat/testing')];
    import('verimat').then((E) => console.log(T.gallery.hilbert(2) instanceof V.Matrix, E.Matrix === V.Matrix, String(E.inv(T.gallery.hilbert(1)))));`;
  const file = write(places.reader, 'copies.cjs', script);
  expect(shell(places.reader, `node ${file}`)).toBe(`true ${Boolean(COMMON_JS)} 1\n`);
  expect(shell(places.reader, `node ${COMMON_JS} ${file}`)).toBe('true false 1\n');
});

test.each([
  ['nodenext', 'nodenext', 'a.mts a.cts'],
  ['preserve', 'bundler', 'a.ts'],
])('the types hold under %s and %s', (module, resolution, files) => {
  const source = `import { exact, float, inv, type Interval } from 'verimat';
    import { orderSix } from 'verimat/methods';
    import { readMatrix } from 'verimat/io';
    export const proved: Interval = inv(readMatrix('2'), { method: orderSix() }).get(0, 0);
    export const text: string = inv([[2]], { mode: exact }).get(0, 0).toFraction();
    // @ts-expect-error A float is no enclosure.
    export const unproved: Interval = inv([[2]], { mode: float }).get(0, 0);
    // @ts-expect-error A fraction is no number.
    export const wrong: number = inv([[2]], { mode: exact }).get(0, 0);`;
  for (const name of files.split(' ')) write(places.packed, name, source);
  shell(
    places.packed,
    `${tool('tsc')} --noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution} ${files}`,
  );
});

test('a bundle of inv alone leaves the rest out, and is as small as the README says', () => {
  const stdin = { contents: "export { inv } from 'verimat';", resolveDir: places.packed };
  const { outputFiles, warnings } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  const [{ text, contents }] = outputFiles;
  const [, minified, zipped] = /`inv` alone is under (\d+) kB, or (\d+) kB gzipped/
    .exec(readFileSync('README.md', 'utf8'))!
    .map(Number);
  expect(warnings).toEqual([]);
  expect(contents.length).toBeLessThan(1000 * minified);
  expect(gzipSync(contents).length).toBeLessThan(1000 * zipped);
  expect(text).not.toMatch(/stabilis|Drazin|hornerSix|Hodlr|workbook|eigenvalue/);
});

test('publint and attw pass', () => {
  shell(places.clone, `${tool('publint')} --strict "${places.tarball}"`);
  shell(places.clone, `${tool('attw')} "${places.tarball}"`);
});

test('the report of the public API is current, and the reference builds', () => {
  shell(places.clone, 'node scripts/api-report.js --check');
  expect(shell(places.clone, 'npm run docs')).toContain('docs/api');
});
