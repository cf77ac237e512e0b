/** The model of an answer that solves a system of equations. See docs/proofs/tolerances.md. */
import type { DiscMatrix } from '../../discs/matrix.js';
import { Interval } from '../../scalar/interval.js';
import { once } from '../../once.js';
import { unsuited, CONSTANT } from './affine.js';
import type { Equations, Symbolic } from './equations.js';
import { Centred, Linearized } from './linearized.js';
import { noSlopes, type Model, type Output, type Piece } from './model.js';
import { movable } from './pattern.js';
import type { Region } from './region.js';
import { Solution } from './solution.js';
import { System } from './system.js';
import { simplestIn } from '../../formula/box.js';
import type { Rational } from '../../scalar/rational.js';
import { unmoved } from './invariant.js';
import { Energy, isPassive } from './energy.js';

/** For equations with several solutions. */
export interface Branch {
  /** Approximations of the wanted one at the region's centre, the cheapest first. `last` served another region. */
  starts(region: Region, last?: Float64Array): Iterable<Float64Array>;
  /** Whether the solution at the centre, whose unknowns lie in this column, is proved to be the wanted one. */
  holds(region: Region, unknowns: DiscMatrix): boolean;
}

/** The real unknown that an output is, with a sign. */
function unknownOf(answer: Symbolic, output: Output): { unknown: number; isNegated: boolean } | undefined {
  const [place, part] = [output >> 1, output & 1 ? 'im' : 're'] as const;
  const own = answer
    .get(Math.floor(place / answer.cols), place % answer.cols)
    .find((monomial) => monomial[part].n !== 0n);
  return own && { unknown: own.unknowns[0], isNegated: own[part].n < 0n };
}

const MOST_NEWTON_STEPS = 12;
const MOST_GAINS = 12_000_000;

function byNewton(centred: Centred, start: Float64Array): [loop: Linearized, u: Float64Array] | undefined {
  for (let step = 0, u = start, last = Infinity; step < MOST_NEWTON_STEPS; step++) {
    const inverse = centred.roughInverse(u);
    if (!inverse) break;
    const next = centred.roughStep(u, 0, inverse);
    const [change, size] = [next.map((own, k) => own - u[k]), next].map((own) =>
      own.reduce((sum, x) => sum + Math.abs(x), 0),
    );
    if (change <= 1e-9 * size || (change >= last && change <= 1e-5 * size))
      return [new Linearized(centred, next, inverse), next];
    [u, last] = [next, change];
  }
  return undefined;
}

/** `answer` is a matrix of unknowns, or with several right sides one column of them. */
export function systemModel(equations: Equations, answer: Symbolic, branch?: Branch): Model {
  const system = new System(equations);
  const { size, columns, channels, bends } = system;
  const all = channels.flat();
  const [ports, probes] = [
    new Set(all.map(({ port }) => port)).size + size,
    new Set(all.map(({ probe }) => probe)).size + size,
  ];
  const hasEnergy = isPassive(system, equations.family);
  if (ports * probes > MOST_GAINS) throw unsuited();
  const nodes = [...equations.family.terms.keys()];
  const moves = once(() => movable(system, (term) => term !== CONSTANT && /* refusal */ nodes[term].axes.length > 0));
  function sourceOf(output: Output): (ReturnType<typeof unknownOf> & { column: number }) | undefined {
    const [place, part] = [output >> 1, output & 1];
    const own = unknownOf(answer, 2 * Math.floor(place / columns) + part);
    return own && { ...own, column: place % columns };
  }

  const staying: ((unknown: number) => boolean)[] = [];
  let last: Float64Array | undefined;
  let latest: { region: Region; solutionFor?: (column: number) => Solution } | undefined;

  /** For each column of right sides. */
  function solutionsOver(region: Region): ((column: number) => Solution) | undefined {
    const [centred, zero] = [new Centred(system, region), new Float64Array(size)];
    if (!branch) {
      const inverse = centred.roughInverse(zero);
      if (!inverse) return undefined;
      const [loop, known] = [new Linearized(centred, zero, inverse), [] as Solution[]];
      const energy = hasEnergy && region.varying.length > 0 ? new Energy(loop) : undefined;
      return (column) =>
        (known[column] ??= new Solution(
          loop,
          centred.roughStep(centred.roughStep(zero, column, inverse), column, inverse),
          column,
          energy,
        ));
    }
    for (const start of branch.starts(region, last)) {
      const found = byNewton(centred, start);
      if (!found) continue;
      const solution = new Solution(...found, 0);
      // Without errors nothing is claimed, and the solution only tells which term to blame.
      if (!solution.errors) return () => solution;
      if (/* refusal */ !branch.holds(region, solution.atCentre())) continue;
      last = found[1];
      return () => solution;
    }
    return undefined;
  }

  function pieceOf(solutionFor: (column: number) => Solution, region: Region): Piece {
    const nought = new Interval(0);
    return {
      isLoose: solutionFor(0).isLoose,
      range(output) {
        const source = sourceOf(output);
        const found = source ? solutionFor(source.column).range(source.unknown) : nought;
        return source?.isNegated ? found.neg() : found;
      },
      slopes(output) {
        const source = sourceOf(output);
        const found = source ? solutionFor(source.column).slopes(source.unknown) : noSlopes(region);
        return source?.isNegated ? found?.map((slope) => slope.neg()) : found;
      },
    };
  }

  return {
    slopeShare: 0.25,
    cost({ varying }) {
      const used = varying.reduce((count, term) => count + channels[term].length, bends.length);
      const [inputs, outputs] = [Math.min(ports, used), Math.min(probes, size + used)];
      const dense = size * size * (100 + size / 2) + 100 * system.matrix.shares.length;
      return (
        5e4 +
        (branch ? 2e5 + 6 * dense : dense) +
        80 * inputs * outputs +
        used * ((hasEnergy ? 9000 : 4000) + 10 * (inputs + outputs))
      );
    },
    over(region) {
      const solutionFor = solutionsOver(region);
      latest = { region, solutionFor };
      return /* acceptance */ solutionFor?.(0).errors
        ? pieceOf(solutionFor as (column: number) => Solution, region)
        : undefined;
    },
    blame: (region) => (latest?.region === region ? latest.solutionFor : solutionsOver(region))?.(0).roughBlame(),
    isConstant(output) {
      const source = sourceOf(output);
      return !source || /* acceptance */ moves()[source.unknown * columns + source.column] === 0;
    },
    cancels(output) {
      const source = sourceOf(output);
      if (!source || /* refusal */ bends.length > 0) return false;
      const valueOf = (term: number): Rational => simplestIn(nodes[term].range);
      return (staying[source.column] ??= unmoved(system, source.column, valueOf) ?? (() => false))(source.unknown);
    },
    peaksAtEnds: (term) =>
      /* acceptance */ bends.length === 0 &&
      /* acceptance */ (channels[term].length === 1 || channels[term].every(({ gain }) => gain === 0)),
  };
}
