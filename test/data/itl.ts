// A reader for the ITL language of the ITF1788 test vectors. It shares no code with src/.
import { readdirSync, readFileSync } from 'node:fs';
import { dataPath } from './public-data.js';

export interface Vector {
  readonly file: string;
  readonly text: string;
  readonly operation: string;
  readonly inputs: string[];
  readonly outputs: string[];
  readonly signal?: string;
}

const tokens = (text: string): string[] => text.match(/"[^"]*"|\[[^\]]*\](?:_\w+)?|\S+/g) ?? [];

function vectorsOf(file: string): Vector[] {
  const source = readFileSync(dataPath('itf1788', file), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const statements = source.replace(/testcase\s+\S+\s*\{/g, '').split(';');
  return statements.slice(0, -1).map((statement) => {
    const text = statement.replace(/^[\s}]+/, '');
    const [call, rest] = text.split('=');
    const [results, signal] = rest.split('signal');
    const [operation, ...inputs] = tokens(call);
    return { file, text, operation, inputs, outputs: tokens(results), signal: signal?.trim() };
  });
}

export function allVectors(): Vector[] {
  return readdirSync(dataPath('itf1788'))
    .filter((file) => file.endsWith('.itl'))
    .flatMap(vectorsOf);
}

/** A number in a vector means the nearest double, as it does in the C++ tests that most vectors come from. */
export function readNumber(token: string): number {
  const text = token.trim().toLowerCase();
  if (text === 'nan') return NaN;
  const hexadecimal = /^([+-]?)0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?$/.exec(text);
  if (!hexadecimal) {
    const value = Number(text.replace('infinity', 'Infinity'));
    if (text === '' || Number.isNaN(value)) throw new Error(`${token} is not a number`);
    return value;
  }
  const [, sign, whole, fraction, power = '0'] = hexadecimal;
  const [digits, exponent] = [BigInt(`0x${whole}${fraction}`), Number(power) - 4 * fraction.length];
  // m/2^k is m·5^k/10^k.
  const decimal = exponent < 0 ? `${digits * 5n ** BigInt(-exponent)}e${exponent}` : digits << BigInt(exponent);
  return Number(`${sign}${decimal}`);
}

export interface WrittenInterval {
  readonly lo: number;
  readonly hi: number;
  readonly decoration?: string;
}

export function readInterval(token: string): WrittenInterval {
  const [body, decoration] = token.toLowerCase().split('_');
  const inner = body.slice(1, -1).trim();
  if (inner === 'nai') return { lo: NaN, hi: NaN, decoration: 'ill' };
  if (inner === 'empty') return { lo: Infinity, hi: -Infinity, decoration };
  if (inner === 'entire') return { lo: -Infinity, hi: Infinity, decoration };
  const [lo, hi = lo] = inner.split(',').map((end) => readNumber(end) + 0);
  return { lo, hi, decoration };
}
