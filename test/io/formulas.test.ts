import { describe, expect, test } from 'vitest';
import { thrownBy } from '../../property-tests/expectations.js';
import * as V from '../../src/index.js';
import { readMatrix, readParameters, readSparse } from '../../src/io/index.js';
import { workbook as packed } from './binary-files.js';

const parameters = { a: 2, R1: 4 };
const valuesOf = (content, options?) =>
  V.inv(V.inv(readMatrix(content, { parameters, ...options }), { parameters, mode: V.exact }))
    .to(V.float)
    .toArray();

function workbook(rows) {
  const cell = (own, j, i) =>
    `<c r="${'ABC'[j]}${i + 1}"${typeof own === 'number' ? `><v>${own}</v>` : ` t="inlineStr"><is><t>${own}</t></is>`}</c>`;
  return packed([
    rows.map((row, i) => `<row r="${i + 1}">${row.map((own, j) => cell(own, j, i)).join('')}</row>`).join(''),
  ]);
}

describe('formulas', () => {
  test.each([
    'a,1/R1 + 1\n-a,0.5',
    'a;1/R1 + 1,0\n-a;0,5',
    'a\t1/R1+1\r\n-a\t1/2\r\n',
    'a  1 / R1 + 1\n-a  0.5',
    'Stiffness\n,x,y\nfirst,a,1/R1 + 1\nsecond,-a,0.5',
    '"a","=1/R1 + 1"\n\'-a,0.5',
    '[["a", "1/R1 + 1"], ["-a", 0.5]]',
    '[2 1.25; -2 0.5]',
    workbook([
      ['a', '1/R1 + 1'],
      ['-a', 0.5],
    ]),
  ])('are read from form %#', (content) => {
    expect(valuesOf(content)).toEqual([
      [2, 1.25],
      [-2, 0.5],
    ]);
  });

  test('have the decimal mark of the other cells', () => {
    expect(readMatrix('a*1.000;0\n0,5;1.000', { parameters }).data).toEqual(['a*1000', '0', '0.5', '1000']);
    expect(readMatrix('a*0,5;0\n1;1', { parameters }).data[0]).toBe('a*0.5');
  });

  test('keep their labels, and one column stays whole', () => {
    expect(readMatrix(',x,y\nfirst,a,1\nsecond,1,a', { parameters })).toMatchObject({
      rowLabels: ['first', 'second'],
      colLabels: ['x', 'y'],
    });
    expect(readMatrix('1/R1 + a\na', { parameters })).toMatchObject({ rows: 2, cols: 1 });
    expect(readMatrix('a,R1\n1,a\n2,3', { parameters, header: true })).toMatchObject({
      rows: 2,
      colLabels: ['a', 'R1'],
    });
  });

  test.each([
    ['x,y\n1,a\n2,1/R2', /^row 3, column 2: there is no parameter R2/],
    ['5/R9\n0', /^row 1, column 1: there is no parameter R9/],
    ['A,r1\n1,a', /^row 1, column 1: there is no parameter A; did you mean a/],
    ['1,2\n3,b', /^row 2, column 2: there is no parameter b/],
    ['a +* 1,a\n1,2', /^row 1, column 1: expected a number, a name/],
    ['1,1/(a - 2)\n1,2', /^row 1, column 2: division by zero/],
    ['[["a", "b"]]', /^row 1, column 2: there is no parameter b/],
  ])('a slip in %j names its cell', (content, message) => {
    expect(thrownBy(() => readMatrix(content, { parameters })).message).toMatch(message);
  });

  test('need the option, which the sparse reader does not take', () => {
    expect(thrownBy(() => readMatrix('1,2\n3,1/a')).message).toMatch(/a formula needs the option parameters/);
    expect(thrownBy(() => readSparse('1,2\n3,a', { parameters })).message).toMatch(/parameters/);
  });
});

describe('parameters', () => {
  test.each([
    'R1,1000±1%\nk,[2,3]',
    'name;value;unit\nR1;1000±1%;ohm\nk;[2,3];N/m\n',
    '# parts\nR1 = 1000±1%\nk = [2,3]',
    'R1 1000±1%\nk [2,3]',
    'Part,Value,Tolerance\nR1,1000,1%\nk,"[2,3]",',
    'Parts list,,\n,,\ntolerance,value,name\n1%,1000,R1\n,"[2,3]",k',
    '```\nR1,1000±1%\nk,[2,3]\n```',
    'R1,k\n1000±1%,"[2,3]"',
    '{"R1": "1000±1%", "k": [2, 3]}',
    workbook([
      ['name', 'value'],
      ['R1', 1000, '1%'],
      ['k', '[2,3]'],
    ]),
  ])('are read from form %#', (content) => {
    expect(readParameters(content).parameters).toEqual({ R1: '1000±1%', k: '[2,3]' });
  });

  test('may be given by their ends', () => {
    expect(readParameters('name,max,min\nk,3,-2.5').parameters).toEqual({ k: '[-2.5,3]' });
  });

  test.each([
    ['name,value,tolerance (%)\nR,1000,5', '1000±5%'],
    ['name,value,tolerance\nR,1000,5', '1000±5'],
    ['R,1000,+/-5%', '1000±5%'],
    ['a,2\nR,2*a,5%', '(2*a)*(1±5%)'],
    ['name,min,nominal,max\nR,.1,.3,.5', '[.1,.5]'],
  ])('%j gives %s', (content, value) => {
    expect(readParameters(content).parameters.R).toBe(value);
  });

  test('a unit with a prefix is pointed out, and a number in a workbook may have been a percentage', () => {
    expect(readParameters('Q,1,ohm\nR,4.7,k').notes.join()).toMatch(/unit "k" of R, and did not scale/);
    expect(
      thrownBy(() =>
        readParameters(
          workbook([
            ['name', 'value', 'tolerance'],
            ['R', 1000, 0.05],
          ]),
        ),
      ).code,
    ).toBe('AMBIGUOUS');
  });

  test('keep their decimals exactly, with either mark', () => {
    expect(readParameters('{"a": 0.1}').parameters).toEqual({ a: '0.1' });
    expect(readParameters('a;4,7±0,5%\nb;2*a').parameters).toEqual({ a: '4.7±0.5%', b: '2*a' });
  });

  test.each([
    ['R1,990,1010', /not clear what "1010" is/],
    ['name,value,tolerance\nR1,1000,100ppm', /expected a tolerance/],
    ['name,value,tol (ppm)\nR1,1000,100', /a share or an amount/],
    ['R1,10,ohm\nR2,1000,5% max', /not clear what "5% max" is/],
    ['R1,1\nR1,2', /row 2: R1 has a value already/],
    ['R1,1\nR2,', /row 2: R2 has no value/],
    ['R1,1\nR 2,3', /row 2: a parameter's name/],
    ['', /no parameters/],
    ['[1, 2]', /must be an object/],
  ])('%j is refused', (content, message) => {
    expect(thrownBy(() => readParameters(content)).message).toMatch(message);
  });
});
