// What was released keeps working. The records in released/ were made with commit 0b74f5d, and are only ever added to.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { lostFrom, surfaceFromText } from '../../scripts/api-surface.js';
import { places, shell, write } from './places.js';

const RELEASED = 'test/package/released';
const textOf = (name) => readFileSync(join(RELEASED, name), 'utf8');
cpSync(RELEASED, places.reader, { recursive: true });
const outputOf = (program) => JSON.parse(shell(places.reader, `node ${program}`));

/** Another engine may round in another way, so numbers need only be near. */
function withLeeway(recorded) {
  if (typeof recorded === 'number') return expect.closeTo(recorded, 7);
  if (typeof recorded !== 'object' || recorded === null) return recorded;
  if (Array.isArray(recorded)) return recorded.map(withLeeway);
  return Object.fromEntries(Object.entries(recorded).map(([key, value]) => [key, withLeeway(value)]));
}

/** A command's `[-1e-25,1e-25]`, as JSON. */
const AROUND_ZERO = /\[",-([\d.]+e-[1-9]\d+),",",\1,"]/g;

/** An enclosure of zero may shrink to zero itself, but a zero may not widen. */
function shrunkAs(found, recorded) {
  if (JSON.stringify(found).match(AROUND_ZERO)) return recorded;
  return JSON.parse(JSON.stringify(recorded).replace(AROUND_ZERO, '",0,"'));
}

test.each(['library', 'commands'])('%s.js gets the results, error codes and exit codes that it got then', (name) => {
  const [found, recorded] = [outputOf(`${name}.js`), JSON.parse(textOf(`${name}.json`))];
  const expected = Object.entries(recorded).map(([call, result]) => [call, shrunkAs(found[call], result)]);
  expect(found).toMatchObject(withLeeway(Object.fromEntries(expected)));
});

describe('the record of the API', () => {
  const recorded = surfaceFromText(textOf('api.txt'));

  test('every export and every method of a class is there when a program runs', () => {
    const isValue = (path) => recorded.get(path)?.has('value');
    const callable = [...recorded].filter(([, facts]) => [...facts].some((fact) => fact.startsWith('takes:')));
    const methods = callable
      .map(([path]) => path)
      .filter((path) => isValue(/^([\w/]+)#?\.(?!new$)\w+$/.exec(path)?.[1]));
    const paths = [...[...recorded.keys()].filter(isValue), ...methods];
    const script = `const missing = [];
      for (const path of ${JSON.stringify(paths)}) {
        const [name, entry] = path.split('/').reverse();
        const keys = name.replace('#', '.prototype').split('.');
        if (!keys.reduce((owner, key) => owner?.[key], await import(entry ? 'verimat/' + entry : 'verimat'))) missing.push(path);
      }
      console.log(JSON.stringify(missing));`;
    expect(paths).toEqual(expect.arrayContaining(['inv', 'io/readMatrix', 'Matrix.from', 'Interval#.exp']));
    expect(outputOf(write(places.reader, 'exports.js', script))).toEqual([]);
  });

  test('a lost export, member or option is found, and a new one is no loss', () => {
    const changed = (from, to) => lostFrom(recorded, surfaceFromText(textOf('api.txt').replace(from, to)));
    expect(changed(/^(inv .*) value$/m, '$1')).toEqual(['inv value']);
    expect(changed(/^(Matrix# .*) \.trace/m, '$1')).toEqual(['Matrix# .trace']);
    expect(changed(/^(inv\(2\) .*) \.tight\?/m, '$1 .tight')).toEqual(['inv(2) .tight?']);
    expect(changed(/^inv\(2\)/m, '$& .more?')).toEqual([]);
  });
});

test('files of every format and mode open whole', () => {
  /** The ends of both parts, from `[a,b]+[c,d]i` or a real form. */
  function endsOf(entry) {
    const [re, im = '0'] = entry.replace(/i$/, '').split('+');
    return [re, im]
      .map((part) => part.replace(/[[\]]/g, '').split(','))
      .map((ends) => [ends[0], ends.at(-1)].map((end) => new Fraction(end)));
  }
  const found = outputOf('files.js');
  for (const [name, { mode, entries, rowLabels, colLabels }] of Object.entries(JSON.parse(textOf('files.json')))) {
    const file = found[name];
    expect([file.rows, file.cols, file.rowLabels, file.colLabels], name).toEqual([
      entries.length,
      entries[0].length,
      rowLabels,
      colLabels,
    ]);
    const [written, read] = [entries, file.entries].map((rows) => rows.flat().flatMap(endsOf));
    const isLossless = /exact|decimal/.test(mode) && /json|sv/.test(name);
    written.forEach(([lo, hi], k) => {
      const slack = lo.abs().mul(isLossless ? 0 : '1/100000000000000');
      const [below, above] = [lo.sub(read[k][0]), read[k][1].sub(hi)];
      // As text, a float has the shortest digits that round to it, and these lie on either side.
      const least = mode.includes('float') ? slack.neg() : 0;
      expect(
        [below, above].every((gap) => gap.gte(least) && gap.lte(slack)),
        `${name}, number ${k}`,
      ).toBe(true);
    });
  }
});
