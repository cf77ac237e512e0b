/** An answer for all members of a family: from its model, and from its solver. See docs/proofs/tolerances.md. */
import { hasCode, NotProvedError, unless } from '../errors.js';
import { boxAt, middleOfBox, type Box, type Point } from '../formula/box.js';
import type { Family, Values } from '../formula/family.js';
import { bounded, toIntervals } from '../matrix/enclosure.js';
import { Matrix, type Given, type IntervalMode } from '../matrix/matrix.js';
import { intervalModeOf } from '../matrix/modes/family.js';
import { doubles, ofParts, partsOf, type Doubles } from '../matrix/store.js';
import { Interval } from '../scalar/interval.js';
import { proved, type Enclosure, type Result } from '../verify/enclosure.js';
import { Atlas } from '../verify/tolerance/atlas.js';
import { coverOf, isProved, type Patch } from '../verify/tolerance/cover.js';
import type { Model } from '../verify/tolerance/model.js';
import { conjugatesOf, placesOf } from '../verify/tolerance/order.js';
import { Region } from '../verify/tolerance/region.js';
import type { Answer } from './answer.js';
import { forMember, isRefusal, problemFor, withoutEnclosure } from './formulas.js';
import type { RunOptions } from './method.js';
import type { Problem } from './problem.js';
import { inAnyRange } from '../verify/linear/perturbation.js';

export interface WorkOptions {
  /** The budget of the search. One unit is about a second, but is counted from the sizes, so that results repeat. */
  readonly maxWork?: number;
}

export const USUAL_WORK = 10;

export type Modelled<Name extends string, Options> = Pick<
  Answer<Name, Options>,
  'model' | 'modelFits' | 'modelsUpTo' | 'unordered' | 'hermitian'
>;
export type Solve<Name extends string, Options> = (problem: Problem<Name, Options>) => Result;

/** Undefined if the solver proves nothing about all members. */
export function attempted(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isRefusal(error) || (error instanceof NotProvedError && !hasCode(error, 'TIME_LIMIT'))) return undefined;
    throw withoutEnclosure(error);
  }
}

export class Members<Name extends string, Options extends RunOptions> {
  readonly atlas: Atlas;
  /** The tight answer of the nominal member, in doubles. */
  readonly nominal: Enclosure;
  /** Roughly the work of such an answer. */
  readonly tightCost: number;
  readonly #problem: Problem<Name, Options>;
  readonly #family: Family;
  readonly #solve: Solve<Name, Options>;
  readonly #isUnordered: boolean;
  readonly #known = new Map<string, readonly Interval[]>();

  constructor(
    answer: Modelled<Name, Options>,
    problem: Problem<Name, Options>,
    family: Family,
    solve: Solve<Name, Options>,
    work: number,
  ) {
    [this.#problem, this.#family, this.#solve, this.#isUnordered] = [problem, family, solve, answer.unordered === ''];
    this.nominal = this.#answerFor(family.valuesAt(family.nominal));
    const [whole, own] = [new Region(family, family.whole), unless(['TOO_LARGE'], () => answer.model?.(family))];
    const middle = new Region(family, boxAt(family.nominal));
    const entries = Object.values(family.operands).reduce((count, { cells }) => count + cells.length, 0);
    this.tightCost = 1e6 + entries * (5000 + 30 * Math.sqrt(entries)) + 4 * Math.min(own?.cost(middle) ?? 1e7, 1e8);
    const isSuited = own && own.cost(whole) < work && middle.isFinite && own.over(middle);
    this.atlas = new Atlas(family, isSuited ? own : this.#solverAsModel(own));
    this.#known.set(family.nominal.join(), this.rangesOf(this.nominal));
  }

  get #mode(): IntervalMode {
    return intervalModeOf(this.#problem.mode, 'binary64');
  }

  #answerFor(values: Values): Enclosure {
    const family = this.#family;
    const found = inAnyRange(this.#mode, (mode) =>
      forMember(problemFor(this.#problem, family, values, mode), () => family.witnessFor(values), this.#solve),
    );
    return proved(bounded(toIntervals(found, 'binary64')));
  }

  /** By output. */
  rangesOf(result: Given): Interval[] {
    const [re, im] = partsOf(toIntervals(result, 'binary64').store) as Doubles[];
    const boxes = Array.from(re.lo, (lo, k) => ({
      re: new Interval(lo, re.hi[k]),
      im: im ? new Interval(im.lo[k], im.hi[k]) : new Interval(0),
    }));
    const isOrdered = /* acceptance */ !this.#isUnordered || !im;
    const places = isOrdered
      ? boxes
      : placesOf(boxes, /* refusal */ this.#family.operands.A.isComplex ? [] : conjugatesOf(boxes));
    return places.flatMap((own) => [own.re, own.im]);
  }

  /** The answer of one member, by output. */
  readonly tight = (point: Point): readonly Interval[] => {
    const key = point.join();
    if (!this.#known.has(key)) this.atlas.spent += this.tightCost;
    const found = this.#known.get(key) ?? this.rangesOf(this.#answerFor(this.#family.valuesAt(point)));
    this.#known.set(key, found);
    return found;
  };

  /** For data that is too large or too ill-conditioned for a model in doubles. It has no slopes. */
  #solverAsModel(own?: Model): Model {
    return {
      refute: own?.refute,
      slopeShare: 0,
      cost: () => 3 * this.tightCost,
      blame: ({ varying, radius, centre }) =>
        Float64Array.from(varying, (term) => radius[term] / (radius[term] + Math.abs(centre[term]))),
      over: ({ box }) => {
        const solved = (mode: IntervalMode): Result => {
          const problem = problemFor(this.#problem, this.#family, this.#family.valuesOver(box), mode);
          return this.#solve({ ...problem, options: { ...problem.options, tight: problem.kind !== 'intervalData' } });
        };
        const result = attempted(() => inAnyRange(this.#mode, solved));
        const ranges = result && this.rangesOf(result);
        return ranges && { range: (output) => ranges[output], slopes: () => undefined };
      },
    };
  }

  /** Whether the model has ranges that are not loose for the whole box. */
  get isEasy(): boolean {
    const { piece } = this.atlas.chart(this.#family.whole);
    return piece !== undefined && !piece.isLoose;
  }

  /** `known` is an answer for all members, if there is one. Undefined unless all are proved to have an answer. */
  cover(known: Result | undefined, work: number, cutsLoose: boolean): Patch[] | undefined {
    const [family, { refute }] = [this.#family, this.atlas.model];
    const [count, isComplex] = [2 * this.nominal.rows * this.nominal.cols, this.nominal.store.kind === 'pair'];
    const nothing = Array.from({ length: count }, (_, output) =>
      output & 1 && !isComplex ? new Interval(0) : Interval.ENTIRE,
    );
    const suspect = (box: Box): void => {
      const members = [
        ...[family.nominal, middleOfBox(box), box.lo, box.hi].map((point) => family.valuesAt(point)),
        family.simplestOver(box),
      ];
      const refusal = refute?.(members);
      if (refusal) throw refusal;
      this.atlas.spent += members.length * this.tightCost;
      for (const values of members.slice(1))
        unless(['TOO_WIDE', 'PRECISION_LIMIT', 'RANK_NOT_PROVED', 'OUT_OF_RANGE'], () => this.#answerFor(values));
    };
    const patches = coverOf(this.atlas, { known: known ? this.rangesOf(known) : nothing, work, cutsLoose, suspect });
    return /* acceptance */ patches.every(isProved) ? patches : undefined;
  }

  /** From a range of each output that holds it for every member. */
  enclosure(rangeOf: (output: number) => Interval): Enclosure {
    const { rows, cols, store, mode } = this.nominal;
    const parts = partsOf(store).map((_, part) => {
      const ranges = Array.from({ length: rows * cols }, (__, k) => rangeOf(2 * k + part));
      return doubles(
        Float64Array.from(ranges, ({ lo }) => lo),
        Float64Array.from(ranges, ({ hi }) => hi),
      );
    });
    return proved(Matrix.wrap(mode, rows, cols, ofParts(parts)));
  }
}
