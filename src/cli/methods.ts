/** The methods that the command offers, `--method`, and `verimat methods`. */
import { InputError } from '../errors.js';
import { tableLines } from '../matrix/text.js';
import * as M from '../methods.js';
import type { Method } from '../methods.js';
import { ANSWERS } from './answers.js';
import { readMatrix } from '../io/read.js';
import { readOperand } from './files.js';

type Factory = (parameters?: never) => Method;

interface Offer {
  readonly make: Factory;
  /** As `--mode` spells them; if absent, all that its square roots allow. */
  readonly modes?: readonly string[];
}

const offered = (factories: readonly Factory[], modes?: readonly string[]): Offer[] =>
  factories.map((make) => ({ make, modes }));

const OFFERS: readonly Offer[] = [
  ...offered([M.intervalSchulz, M.intervalHyperPower, M.orderSix, M.hornerSix, M.schulzHerzberger, M.ostrowski]),
  ...offered([M.krawczyk, M.gaussSeidel]),
  ...offered([M.hansenBliekRohn, M.hull], ['interval', 'exact']),
  ...offered([M.decomposition, M.bySvd, M.bordering, M.greville, M.benIsraelWersan, M.glassey, M.pyle]),
  ...offered([M.outerBySvd, M.outerByQr, M.outerByUrv]),
  ...offered([M.schulz, M.hyperPower, M.orderTen, M.successiveSquaring, M.variableSchulz]),
  ...offered([M.projectorIteration, M.dampedNewton, M.regularizedNewton]),
  // Their exact iterates outgrow any limit long before they arrive.
  ...offered([M.selfCorrecting, M.zielke, M.gradient, M.steepestDescent], ['interval', 'float']),
  ...offered([M.signNewton, M.signHalley, M.signNewtonSchulz, M.signPade, M.signOrderFive, M.signOrderSeven]),
  ...offered([M.signPartialFractions, M.signContinuedFraction, M.signSeries, M.signSchur]),
  ...offered([M.denmanBeavers, M.sqrtOrderFour, M.lakic, M.sqrtNewton, M.sqrtSeries]),
  ...offered([M.sqrtSchur, M.sqrtSpectral, M.sqrtCholesky, M.polarNewton, M.polarSvd]),
  ...offered([M.bartelsStewart, M.kroneckerSolve, M.hammarling, M.lyapunovSign, M.conjugateGradient]),
  ...offered([M.gradientFlow, M.gradientEuler, M.pseudoTransient, M.fixedPoint], ['interval', 'float']),
  ...offered([M.riccatiSchur, M.riccatiSign, M.doubling, M.newtonKleinman, M.constrainedRiccati, M.bernoulliSign]),
  ...offered([M.cyclicReduction, M.fejerRieszProjection, M.fejerRieszNewton, M.fejerRieszHybrid]),
];

const STARTS: Readonly<Record<string, () => M.Start>> = {
  norm: M.normStart,
  columns: M.hansenColumns,
  series: M.hansenSeries,
};

/** `order-six` is `orderSix`. */
export function isSameName(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => name.replace(/[-_]/g, '').toLowerCase());
  return first === second;
}

/** A decimal stays text, and so exact. */
async function valueOf(key: string, text: string): Promise<unknown> {
  if (key === 'start') return Object.hasOwn(STARTS, text) ? STARTS[text]() : readOperand(text, {}, readMatrix);
  if (key === 'sign' || key === 'root') return methodFrom(text);
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d{1,15}$/.test(text) ? Number(text) : text;
}

/** From `NAME` or `NAME:key=value,...`. */
export async function methodFrom(written: string, defaults: object = {}): Promise<Method<string>> {
  const [name, list = ''] = written.split(/:(.*)/s);
  const offer = OFFERS.find(({ make }) => isSameName(make().name, name));
  if (!offer) throw new InputError(`there is no method ${name}; see verimat methods`);
  const parameters: [string, unknown][] = Object.entries(defaults);
  for (const pair of list.split(',').filter(Boolean)) {
    const [key, text] = pair.split(/=(.*)/s);
    if (!text) throw new InputError(`expected key=value after ${name}:, but found ${pair}`);
    parameters.push([key, await valueOf(key, text)]);
  }
  return offer.make(Object.fromEntries(parameters) as never) as Method<string>;
}

/** For one answer, or for all. In JSON, a method has an entry for each answer that it serves. */
export function listMethods(answer: string | undefined, format: string): string[] {
  const wanted = answer === undefined ? ANSWERS.map(({ name }) => name) : [answer];
  const rows = OFFERS.map(({ make, modes }) => {
    const { name, answers, needsRoots, order, products } = make();
    modes ??= needsRoots ? ['interval', 'float'] : ['interval', 'float', 'exact'];
    return { name, answers: answers.filter((own) => wanted.includes(own)), modes, order, products };
  }).filter(({ answers }) => answers.length > 0);
  if (format === 'json') {
    return [
      JSON.stringify(
        rows.flatMap(({ name, answers, ...rest }) => answers.map((answer) => ({ name, answer, ...rest }))),
      ),
    ];
  }
  const cells = [
    ['method', 'modes', 'order', 'products', 'answers'],
    ...rows.map(({ name, modes, order, products, answers }) => [
      name,
      modes.join(','),
      `${order ?? 'direct'}`,
      `${products ?? '-'}`,
      answers.join(','),
    ]),
  ];
  const widths = cells[0].map((_, col) => Math.max(...cells.map((line) => line[col].length)));
  return tableLines(cells.length, widths.length, (row, col) => cells[row][col].padEnd(widths[col]), Infinity).map(
    (line) => line.trimEnd(),
  );
}
