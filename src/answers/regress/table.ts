/** `regress` for the command and the playground, which take one table and the names of its columns. */
import { InputError } from '../../errors.js';
import type { Decision, Labels } from '../../front/answer.js';
import type { RunOptions } from '../../front/method.js';
import type { OwnOption } from '../../front/options.js';
import { shownOrder } from '../../front/shown-order.js';
import { Matrix, range, type Given, type Named } from '../../matrix/matrix.js';
import { exact } from '../../matrix/modes/rational.js';
import { quoted } from '../../scalar/parse.js';
import { INTERCEPT, inWords, numberedNames, observationsOf } from './design.js';
import { fitted, type Fitted } from './fit.js';
import { STATISTICS } from './statistics.js';

interface Choice {
  readonly response?: string;
  readonly predictors?: string;
  readonly weights?: string;
  readonly intercept?: boolean;
  readonly omitMissing?: boolean;
}

interface Columns {
  readonly response: number;
  readonly predictors: number[];
  readonly weights?: number;
}

function amongColumns(header: readonly string[]): string {
  const names = header.filter(Boolean);
  return names.length > 0 ? `choose among ${inWords(names)}` : 'give the table a header';
}

/** The columns of a table without a header are x1, x2 and so on, and go by their numbers too. */
function columnNamed(name: string, header: readonly string[]): number {
  const isNumbered = header.every((own) => /^x\d+$/.test(own)) && /^\d+$/.test(name);
  const wanted = isNumbered ? `x${name}` : name.trim();
  const folded = (text: string): string => (header.includes(wanted) ? text : text.toLowerCase());
  const same = [...header.keys()].filter((k) => folded(header[k]) === folded(wanted));
  if (same.length === 1) return same[0];
  if (same.length > 1) throw new InputError(`several columns are named ${quoted(name)}; rename one`, 'AMBIGUOUS');
  throw new InputError(`there is no column ${quoted(name)}; ${amongColumns(header)}`);
}

function columnsOf(header: readonly string[], choice: Choice): Columns {
  if (choice.response === undefined)
    throw new InputError(`the response is missing, which is the column to be explained; ${amongColumns(header)}`);
  const response = columnNamed(choice.response, header);
  const weights = choice.weights === undefined ? undefined : columnNamed(choice.weights, header);
  const others = [...header.keys()].filter((k) => k !== response && k !== weights);
  const listed =
    choice.predictors && header.includes(choice.predictors) ? [choice.predictors] : choice.predictors?.split(',');
  const predictors = listed?.map((name) => columnNamed(name, header)) ?? others;
  if (predictors.includes(response))
    throw new InputError(`${quoted(header[response])} is the response; leave it out of the predictors`);
  return { response, predictors, weights };
}

const termsOf = (header: readonly string[], choice: Choice): string[] => [
  ...(choice.intercept === false ? [] : [INTERCEPT]),
  ...columnsOf(header, choice).predictors.map((k) => header[k]),
];

const byName = (help: string, label: string, value: string, placeholder: string): OwnOption => ({
  type: 'string',
  flag: { help, label, value, placeholder },
});

type Tables = Named<string, Labels & { readonly matrix: Given }>;

function tablesOf(parts: Named<string>, labelsOf: (part: string) => Labels): Tables {
  const { coefficients, standardErrors, covariance, dependent } = parts;
  const isLeftOut = (row: number): boolean => dependent?.toArray()[0].some((own) => Number(own) === row + 1) ?? false;
  const terms = labelsOf('coefficients').rowLabels?.map((name, row) => (isLeftOut(row) ? `${name}:dependent` : name));
  const measures = ['residualSd', 'rSquared', 'rank'].filter((name) => name in parts);
  return {
    coefficients: {
      matrix: Matrix.blocks([[coefficients, standardErrors ?? covariance.diagonal()]]),
      rowLabels: terms,
      colLabels: ['estimate', standardErrors ? 'standardError' : 'variance'],
    },
    fit: {
      matrix: Matrix.blocks([measures.map((name) => parts[name].to(coefficients.mode))]),
      colLabels: measures,
    },
  };
}

export const REGRESS_TABLE: Decision<'table', Fitted, RunOptions & Choice & { readonly columnNames?: string[] }> = {
  name: 'regress',
  operands: ['table'],
  argument: { name: 'response', example: 'y' },
  summary: 'the fit of the response column by the others, with standard errors',
  parts: [...STATISTICS, 'rank'],
  options: {
    response: byName('the column to be explained', 'Response', 'name', 'a column'),
    predictors: byName('only these columns, as in a,b,c', 'Predictors', 'names', 'all others'),
    weights: byName('a column of weights, each 1/variance', 'Weights', 'name', 'none'),
    intercept: { type: 'boolean', flag: { help: 'no constant term', label: 'No intercept', turnsOff: true } },
    omitMissing: {
      type: 'boolean',
      flag: { help: 'leave out rows with a missing value', label: 'Leave out rows with a gap', group: 'Reading' },
    },
    columnNames: {},
  },
  observed: (choice) => ({
    choose(header) {
      const { response, predictors, weights = response } = columnsOf(header, choice);
      const takesOthers = choice.predictors === undefined;
      return { needed: [response, weights, ...(takesOthers ? [] : predictors)], takesOthers };
    },
    omitsMissing: choice.omitMissing ?? false,
  }),
  labels([{ colLabels, cols = 0 }], part, flags) {
    const isByTerm = ['coefficients', 'standardErrors', 'covariance'].includes(part);
    const terms = isByTerm ? termsOf(colLabels ?? numberedNames(cols), flags ?? {}) : undefined;
    return { rowLabels: terms, colLabels: part === 'covariance' ? terms : undefined };
  },
  decide(problem) {
    const { data, options } = problem;
    const header = options.columnNames ?? numberedNames(data.table.cols);
    const { response, predictors, weights } = columnsOf(header, options);
    const take = (cols: readonly number[]): Given => data.table.select(range(0, data.table.rows), cols);
    const own = {
      X: take(predictors),
      y: take([response]),
      weights: weights === undefined ? undefined : take([weights]),
    };
    return fitted(observationsOf(own, options.intercept ?? true), termsOf(header, options), problem);
  },
  show({ parts, rank, dependent, note }, _, remark) {
    if (note) remark(note);
    const missing = STATISTICS.filter((name) => !parts[name]);
    if (missing.length > 0) remark(`left out ${inWords(missing)}, as not rational; an interval mode gives all`);
    return {
      ...Object.fromEntries(Object.entries(parts).filter(([, part]) => part)),
      rank: Matrix.from([[rank]], exact),
      ...(dependent.length > 0 && { dependent: shownOrder(dependent) }),
    };
  },
  tables: tablesOf,
};
