/** One step of an iteration, as the driver measures it and a user sees it. */
import { ends, intersect } from '../matrix/enclosure.js';
import type { Matrix } from '../matrix/matrix.js';
import { backendOf, type Mode } from '../matrix/mode.js';
import { variantOf } from '../matrix/modes/family.js';
import { absolute } from '../matrix/real-store.js';
import { largestSize } from '../matrix/sizes.js';
import { isBounded, partsOf } from '../matrix/store.js';
import { toDoubles } from '../matrix/format.js';
import { largestDouble } from '../kernel/product.js';
import { LOG2_OF_TEN } from '../scalar/round-rational.js';
import type { Step } from './method.js';

export interface State {
  readonly iterate: Matrix<unknown>;
  readonly residual: Matrix<unknown>;
}

/** What the driver needs to know of a method that has been set to a problem. */
export interface Iteration {
  readonly name: string;
  /** The mode of the first steps. It is an interval mode only if the iterates are enclosures. */
  readonly mode: Mode<unknown>;
  /** The default limit on steps. */
  readonly maxSteps: number;
  /** The start and then step after step, without end. An enclosure may be taken up again in a finer mode. */
  states(from?: Matrix<unknown>): Iterator<State, never>;
  /** The answer that an iterate stands for. */
  present(iterate: Matrix<unknown>): Matrix<unknown>;
  /** These points, perhaps polished, if they meet the defining equations: exactly, or as well as their mode can. */
  accept(points: Matrix<unknown>): Matrix<unknown> | undefined;
}

export function widths(enclosure: Matrix<unknown>): Matrix<unknown> {
  return ends(enclosure, 'hi').sub(ends(enclosure, 'lo'));
}

/** The largest real or imaginary part, rounded up. */
function largestPart({ store }: Matrix<unknown>): number {
  if (!isBounded(store)) return Infinity;
  return Math.max(...partsOf(store).map((part) => largestDouble(toDoubles(absolute(part), true).hi)));
}

function largestEntry(matrix: Matrix<unknown>): number {
  const { mode } = matrix;
  if (backendOf(mode).format) return largestPart(matrix);
  const sizes = matrix.toArray().flatMap((row) => row.map((x) => (mode.isZero(x) ? 0 : (mode.magnitude?.(x) ?? 1))));
  return largestDouble(Float64Array.from(sizes));
}

export function isEnclosing(mode: Mode<unknown>): boolean {
  return backendOf(mode).format?.encloses ?? false;
}

/** Sizes are rough logarithms to base two. */
export class Observation {
  readonly iterate: Matrix<unknown>;
  readonly size: number;
  readonly residualSize: number;
  /** Of the widest entry of an enclosure, or of the last change to points. */
  readonly uncertainty: number;
  readonly #residual: Matrix<unknown>;
  readonly #show: () => Matrix<unknown>;
  #shown?: Matrix<unknown>;

  constructor({ iterate, residual }: State, iteration: Iteration, mode: Mode<unknown>, previous?: Observation) {
    this.iterate = iterate;
    this.#residual = residual;
    this.size = largestSize(iterate);
    this.residualSize = largestSize(residual);
    if (isEnclosing(iterate.mode)) {
      this.uncertainty = isBounded(iterate.store) ? largestSize(widths(iterate)) : Infinity;
      const enclosure = iteration.present(iterate).to(mode);
      const nested = previous ? intersect(enclosure, previous.shown) : enclosure;
      this.#show = () => nested;
    } else {
      this.uncertainty = previous ? largestSize(iterate.sub(previous.iterate)) : Infinity;
      this.#show = () => iteration.present(iterate).to(isEnclosing(mode) ? variantOf(mode, { encloses: false }) : mode);
    }
  }

  /** The answer so far, at the precision of the problem's mode. */
  get shown(): Matrix<unknown> {
    return (this.#shown ??= this.#show());
  }

  /** The bits of the largest entry that are settled. */
  get accuracy(): number {
    return this.uncertainty === -Infinity ? Infinity : this.size - this.uncertainty;
  }

  describe(step: number): Step<unknown> {
    const { shown } = this;
    const width = !isEnclosing(shown.mode) ? undefined : isBounded(shown.store) ? largestPart(widths(shown)) : Infinity;
    const digits = this.accuracy > 0 ? Math.floor(this.accuracy / LOG2_OF_TEN) : 0;
    return { step, iterate: shown, residual: largestEntry(this.#residual), width, digits };
  }
}
