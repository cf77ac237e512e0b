/** The methods that the command and the playground offer, by name. */
import { InputError } from '../errors.js';
import * as M from '../methods.js';
import type { Method } from '../methods.js';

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

/** Finds the matrix that a `start` names. */
type StartReader = (name: string) => Promise<unknown>;

/** A decimal stays text, and so exact. */
async function valueOf(key: string, text: string, readStart: StartReader): Promise<unknown> {
  if (key === 'start') return Object.hasOwn(STARTS, text) ? STARTS[text]() : readStart(text);
  if (key === 'sign' || key === 'root') return methodNamed(text, readStart);
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d{1,15}$/.test(text) ? Number(text) : text;
}

/** From `NAME` or `NAME:key=value,...`. */
export async function methodNamed(
  written: string,
  readStart: StartReader,
  defaults: object = {},
): Promise<Method<string>> {
  const [name, list = ''] = written.split(/:(.*)/s);
  const offer = OFFERS.find(({ make }) => isSameName(make().name, name));
  if (!offer) throw new InputError(`there is no method ${name}; see verimat methods`);
  const parameters: [string, unknown][] = Object.entries(defaults);
  for (const pair of list.split(',').filter(Boolean)) {
    const [key, text] = pair.split(/=(.*)/s);
    if (!text) throw new InputError(`expected key=value after ${name}:, but found ${pair}`);
    parameters.push([key, await valueOf(key, text, readStart)]);
  }
  return offer.make(Object.fromEntries(parameters) as never) as Method<string>;
}

export interface MethodRow extends Pick<Method<string>, 'name' | 'answers' | 'order' | 'products'> {
  readonly modes: readonly string[];
}

/** Those that serve any of these answers. */
export function methodsFor(wanted: readonly string[]): MethodRow[] {
  return OFFERS.map(({ make, modes }) => {
    const { name, answers, needsRoots, order, products } = make();
    modes ??= needsRoots ? ['interval', 'float'] : ['interval', 'float', 'exact'];
    return { name, answers: answers.filter((own) => wanted.includes(own)), modes, order, products };
  }).filter(({ answers }) => answers.length > 0);
}
