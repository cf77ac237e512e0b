/** Reads text such as `1/R1 + i*w*C` into a tree. Nothing in it is ever run as code. */
import { InputError, LimitError } from '../errors.js';
import { quoted, tryEntry, type Entry } from '../scalar/parse.js';

/** In a sum, `isInverse` takes a part off. In a product, it divides by it. */
export interface Part {
  readonly formula: Formula;
  readonly isInverse: boolean;
}

export type Formula =
  | { readonly kind: 'number'; readonly value: Entry }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'sum' | 'product'; readonly parts: readonly Part[] }
  | { readonly kind: 'power'; readonly base: Formula; readonly exponent: Formula }
  | { readonly kind: 'call'; readonly name: string; readonly argument: Formula };

export const NAME = /\p{L}[\p{L}\p{N}_]*/u;
export const MOST_DEPTH = 100;

export const isName = (text: string): boolean => NAME.exec(text)?.[0] === text;

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?`;
const OPERATOR = String.raw`\*\*|${NAME.source}|\S`;
const PLAIN_TOKEN = /* @__PURE__ */ new RegExp(`${DECIMAL}|${OPERATOR}`, 'giu');
const TOKEN = /* @__PURE__ */ new RegExp(
  [
    String.raw`\([-+\d\s./±?%edu]*(?:±|\+\/?-|\.\.|\?)[-+\d\s./%edu]*\)`,
    String.raw`\[[^[\]]*\]`,
    String.raw`0x[\da-f]*\.?[\da-f]*(?:p[+-]?\d+)?`,
    String.raw`(?:\d+\.?\d*|\.\d+)\?\d*(?:e[+-]?\d+)?`,
    String.raw`${DECIMAL}(?:%|[ij](?![\p{L}\p{N}_]))?`,
    OPERATOR,
  ].join('|'),
  'giu',
);

/** Forms of a number that could also be read as arithmetic, unless parentheses set them off. */
const UNCLEAR =
  /±|\+\/-|(?<![\p{L}\p{N}_.])[\d.]+(?:[ed][+-]?\d+)?\s*(?:\+-\s*[\d.]|\/\s*[\d.]+[ij]\b)|\.\.|\?\d*[ud]/iu;

/** A tolerance on a name, which would be read as a sum: `R+-5%`, `R +- 5` or `R+5%`. Only `1+5%` is plainly one. */
const LOST_TOLERANCE = /\+-\s|\+-[\d.]+%|(?<!(?:^|\()\s*1\s*)(?<=[^\s(*/^]\s*)[+-]\s*[\d.]+%\s*(?:$|[-+)])/;

function tokensOf(text: string, isPlain: boolean): string[] {
  const tokens = text.match(isPlain ? PLAIN_TOKEN : TOKEN) ?? [];
  if (isPlain) return tokens;
  const isGroup = (token: string): boolean => token.length > 1 && token.startsWith('(');
  const isNumber = (group: string): boolean => tryEntry(group.slice(1, -1)) !== undefined;
  const outside = text.replace(TOKEN, (token) => (isGroup(token) && isNumber(token) ? ' x ' : token));
  if (/%|\+-\s/.test(outside) && LOST_TOLERANCE.test(outside.replace(/\s+/g, ' ')))
    throw new InputError(`${quoted(text)} may mean a tolerance; write that as a factor, as in R*(1±5%)`, 'AMBIGUOUS');
  if (UNCLEAR.test(outside))
    throw new InputError(
      `${quoted(text)} can be read in two ways; put a number such as 2±5% or 1/2i in parentheses, or write a*i/b`,
    );
  return tokens.flatMap((token) =>
    isGroup(token) && !isNumber(token) ? ['(', ...tokensOf(token.slice(1, -1), false), ')'] : token,
  );
}

/** Whether `2j` or `2d+1` may be a product with a name, and not a number. */
export function hidesName(number: string, isDeclared: (name: string) => boolean): boolean {
  const [letter] = /(?<=^[\d.]{1,99})d(?=[+-])|(?<=\d)[ij]$/i.exec(number) ?? [];
  return letter !== undefined && isDeclared(letter);
}

/**
 * With `isPlain`, a number is a decimal and no more. `isDeclared` keeps a name such as `I` from being taken for the
 * imaginary unit.
 */
export function parseFormula(
  written: string,
  isDeclared: (name: string) => boolean,
  isPlain: boolean = false,
): Formula {
  const text = written.replace(/[−–]/g, '-').replace(/[×·]/g, '*');
  const tokens = tokensOf(text, isPlain).reverse();
  const take = (...choices: string[]): string | undefined =>
    choices.includes(tokens.at(-1) ?? '') ? tokens.pop() : undefined;
  function fail(wanted: string, found: string | undefined = tokens.at(-1)): never {
    throw new InputError(`expected ${wanted} in ${quoted(text)}, but found ${found ? quoted(found) : 'the end'}`);
  }
  function enclosed(depth: number): Formula {
    const inner = sum(depth + 1);
    return take(')') ? inner : fail('an operator or ")"');
  }
  function atom(depth: number): Formula {
    const token = tokens.pop() ?? '';
    if (token === '(') return enclosed(depth);
    if (isName(token))
      return take('(') ? { kind: 'call', name: token, argument: enclosed(depth) } : { kind: 'name', name: token };
    if (!isPlain && hidesName(token, isDeclared)) fail('* before a name', token);
    const value = tryEntry(token.startsWith('(') ? token.slice(1, -1) : token);
    return value ? { kind: 'number', value } : fail('a number, a name or "("', token);
  }
  function signed(depth: number): Formula {
    if (depth > MOST_DEPTH)
      throw new LimitError(`${quoted(text)} is nested past the limit of ${MOST_DEPTH} levels; write it more flatly`);
    let isInverse = false;
    for (let sign = take('+', '-'); sign; sign = take('+', '-')) isInverse = isInverse !== (sign === '-');
    const base = atom(depth);
    const formula: Formula = take('^', '**') ? { kind: 'power', base, exponent: signed(depth + 1) } : base;
    return isInverse ? { kind: 'sum', parts: [{ formula, isInverse }] } : formula;
  }
  function chain(kind: 'sum' | 'product', [direct, inverse]: string, next: () => Formula): Formula {
    const parts = [{ formula: next(), isInverse: false }];
    for (let sign = take(direct, inverse); sign; sign = take(direct, inverse))
      parts.push({ formula: next(), isInverse: sign === inverse });
    return parts.length > 1 ? { kind, parts } : parts[0].formula;
  }
  function sum(depth: number): Formula {
    return chain('sum', '+-', () => chain('product', '*/', () => signed(depth)));
  }
  const formula = sum(0);
  return tokens.length > 0 ? fail('an operator, such as *,') : formula;
}
