/** The value of a rational formula, such as `1 - 2*t^2` or `(t + 1)/t`. */
import { InputError, replacing } from '../../errors.js';
import { parseFormula, type Formula } from '../../formula/parse.js';
import type { Mode } from '../../matrix/mode.js';
import { quoted } from '../../scalar/parse.js';
import { reduce } from '../../scalar/rational.js';

/** Of the product of nested powers, which bounds how far short text can blow up. */
const MOST_POWER = 20_000;

function wholeNumberOf(formula: Formula): number | undefined {
  if (formula.kind === 'sum' && formula.parts.length === 1) return -(wholeNumberOf(formula.parts[0].formula) ?? NaN);
  const value = formula.kind === 'number' ? reduce(formula.value.re.lo) : undefined;
  return value?.d === 1n ? Number(value.n) : undefined;
}

/** Messages mention the names that are `shown`. */
export function evaluateText<T>(
  text: string,
  mode: Mode<T>,
  variables: ReadonlyMap<string, T>,
  shown: readonly string[] = [...variables.keys()],
): T {
  const advice = `write it like 1 - 2*${shown[0]}^2`;
  const fault = (wanted: string, more: string = ''): InputError =>
    new InputError(`expected ${wanted}; ${advice}${more}`);
  function valueOf(formula: Formula, weight: number): T {
    if (formula.kind === 'number') {
      const { n, d } = reduce(formula.value.re.lo);
      return mode.fromRatio(n, d);
    }
    if (formula.kind === 'name' && variables.has(formula.name)) return variables.get(formula.name) as T;
    if (formula.kind === 'name' || formula.kind === 'call')
      throw fault(
        `a number, ${shown.join(', ')} or "(" in ${quoted(text)}, but found ${quoted(formula.name)}`,
        ', and list other names in the option parameters of ParametricCare',
      );
    if (formula.kind !== 'power') {
      const [start, direct, inverse] =
        formula.kind === 'sum' ? ([mode.zero, 'add', 'sub'] as const) : ([mode.one, 'mul', 'div'] as const);
      return formula.parts.reduce(
        (all: T, part) => mode[part.isInverse ? inverse : direct](all, valueOf(part.formula, weight)),
        start,
      );
    }
    const exponent = wholeNumberOf(formula.exponent) ?? NaN;
    if (Number.isNaN(exponent)) throw fault(`a whole power in ${quoted(text)}`);
    const inner = weight * Math.max(1, Math.abs(exponent));
    if (inner > MOST_POWER) throw fault(`powers that multiply to at most 20,000 in ${quoted(text)}`);
    const base = valueOf(formula.base, inner);
    let raised = mode.one;
    for (const bit of Math.abs(exponent).toString(2))
      raised = mode.mul(mode.mul(raised, raised), bit === '1' ? base : mode.one);
    return exponent < 0 ? mode.div(mode.one, raised) : raised;
  }
  const parsed = (): Formula => parseFormula(text, (name) => variables.has(name), true);
  return valueOf(
    replacing(['BAD_INPUT', 'LIMIT'], (error) => new InputError(`${(error as Error).message}; ${advice}`), parsed),
    1,
  );
}
