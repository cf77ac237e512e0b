// Every snippet, example and link of the manual, against the installed package.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { places, shell, tool, write } from './places.js';

const { reader, clone } = places;
const inDocs = readdirSync('docs', { recursive: true }).filter((name) => /(?<!\.api)\.md$/.test(name));
const pages = ['README.md', 'ARCHITECTURE.md', 'examples/README.md', ...inDocs.map((name) => join('docs', name))];
const textOf = (page) => readFileSync(page, 'utf8');
const snippets = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code], k) => [page, k + 1, language, code]),
);

const PATH = `${join(reader, 'node_modules/.bin')}${delimiter}${process.env.PATH}`;
const HAS_COMPILER = spawnSync('cc', ['--version']).status === 0;
cpSync('examples', join(reader, 'examples'), { recursive: true });
cpSync('examples/matrix.csv', join(reader, 'A.csv'));
write(reader, 'b.csv', '1\n2\n3');
write(reader, 'A.mtx', '%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 -1\n2 2 -2\n3 3 -3');
shell(reader, 'verimat inv A.csv --mode float -o A.npy && verimat inv A.csv --mode float -o X.csv', { PATH });

/** A comment that is a value, or names an error, becomes an assertion. */
function withClaims(code) {
  const { statements } = ts.createSourceFile('snippet.js', code, ts.ScriptTarget.Latest, true);
  const checked = statements.map((statement) => {
    const claim = ts.isExpressionStatement(statement) && /^ \/\/ (.*)/.exec(code.slice(statement.end))?.[1];
    const [error] = /^\w+Error/.exec(claim || '') ?? [];
    if (error) return `assert.throws(() => ${statement.expression.getText()}, { name: '${error}' });`;
    if (!/^('[^']*'|-?[\d.]+|\[\[[-\d.,[\] ]+\]\])$/.test(claim || '')) return statement.getText();
    return `assert.deepEqual(plain(${statement.expression.getText()}), ${claim});`;
  });
  const plain = 'const plain = (x) => x.toArray?.().map((row) => row.map(Number)) ?? x;';
  return ["import assert from 'node:assert';", plain, ...checked].join('\n');
}

const RUNNERS = {
  js: (code) =>
    shell(
      reader,
      code.includes("from 'vitest'")
        ? `npx --no vitest run ${write(reader, 'snippet.test.js', code)}`
        : `node ${write(reader, 'snippet.js', withClaims(code))}`,
    ),
  ts: (code) =>
    shell(
      reader,
      `${tool('tsc')} --noEmit --strict --skipLibCheck --module nodenext ${write(reader, 'snippet.ts', code)}`,
    ),
  json: (code) => shell(reader, `verimat rank ${write(reader, 'snippet.json', code)}`, { PATH }),
  sh(code) {
    for (const line of code.replace(/ +#.*/g, '').trim().split('\n')) {
      // These run for minutes or for ever, and have steps of their own.
      const step = /npm (test|run playground)$/.exec(line)?.[0].replace('playground', 'test:playground');
      if (step) expect(textOf('.ci/run').split('\n')).toContain(step);
      else if (HAS_COMPILER || line !== 'verimat engine build')
        shell(line.startsWith('npm') ? clone : reader, line, { PATH, VERIMAT_ENGINE_DIR: join(reader, 'engine') });
    }
  },
};

test.each(snippets)('%s: snippet %i runs', (_, __, language, code) => void RUNNERS[language](code));

test('the first run prints a proved inverse', () => expect(places.firstRun).toMatch(/1\.0\d{10,}\?/));

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .trim()
      .replaceAll(' ', '-');
  const links = [
    ...textOf(page)
      .replace(/```.*?```|`[^`]*`/gs, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return (
      !existsSync(target) ||
      (anchor &&
        !textOf(target)
          .match(/^#+ .*/gm)!
          .map(anchorOf)
          .includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe('the examples', () => {
  const output = (name) => shell(reader, `node examples/${name}.js`);

  test('calibration gives all three verdicts', () => {
    expect(output('calibration').match(/(?<=: ).*/g)).toEqual(['safe', 'too close to tell', 'over the limit']);
  });

  test('the reference answers are the known ones', () => {
    const [inverse, pseudo] = JSON.parse(output('reference-answers'));
    expect([inverse.determinant, pseudo.exact[0], pseudo.nearest[0][0]]).toEqual([
      '24',
      ['-23/36', '-1/6', '11/36'],
      -23 / 36,
    ]);
  });

  test('the verification run finds a failure', () =>
    expect(output('check-pinv')).toMatch(/mathjs, full rank: fails on/));

  test('the regression has digits that floating point loses', () => {
    expect(output('regression')).toMatch(/-96\.31750078955\d+\?.*normal equations: 0 correct/s);
  });

  test('the regulator is certified for small tolerances only', () => {
    expect(output('regulator')).toMatch(/5%: proved stable\n.*50%: not certified/);
  });
});
