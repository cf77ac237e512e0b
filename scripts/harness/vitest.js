// Stands in for vitest, so that a test is a plain function that can be run again and again.
import { format } from 'node:util';
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
} from '@vitest/expect';
import * as chai from 'chai';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const expect = Object.assign(
  (value, message) => chai.expect(value, message),
  chai.expect,
  globalThis[ASYMMETRIC_MATCHERS_OBJECT],
);
globalThis[GLOBAL_EXPECT] = expect;
setState({ assertionCalls: 0 }, expect);

/** By file, groups and title. */
export const tests = new Map();
const path = [];

function withEach(declare) {
  const each = (rows) => (title, body) =>
    rows.forEach((row) => {
      const values = Array.isArray(row) ? row : [row];
      const shown = values.slice(0, title.match(/%[sdifjo]/g)?.length ?? 0);
      declare(
        format(
          title.replace(/\$(\w+)/g, (_, key) => row[key]),
          ...shown,
        ),
        () => body(...values),
      );
    });
  return Object.assign(declare, { each });
}

export const describe = withEach((title, body) => {
  path.push(title);
  body();
  path.pop();
});

export const test = withEach((title, body) => {
  let name = [...path, title].join(' > ').replace(/\s+/g, ' ');
  while (tests.has(name)) name += '′';
  tests.set(name, body);
});

export const enterFile = (file) => void (path[0] = file);
