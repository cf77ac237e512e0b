/** An equation with its data scaled by powers of two, in whichever arithmetic is asked for. */
import { BallAtBits } from '../../ball/at-bits.js';
import { ComplexBall } from '../../ball/complex.js';
import { bounded, inRange, pointsOf } from '../../matrix/enclosure.js';
import {
  mapNamed,
  type AnyMode,
  type Given,
  type IntervalMode,
  type Like,
  type Matrix,
  type Scalar,
} from '../../matrix/matrix.js';
import { formatOf, type Mode } from '../../matrix/mode.js';
import { withPrecision } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { opposite, scaled, type Scaling } from '../../matrix/scaling.js';
import { partsOf } from '../../matrix/store.js';
import { proved, type Enclosure, type RungIn } from '../enclosure.js';
import type { Equation } from './equation.js';

/** With the data scaled so, the equation holds for the unknown scaled so. */
export interface Scalings<Shape> {
  readonly data: Like<Shape, Scaling>;
  readonly unknown: Scaling;
}

/** Operands by name, of which A has the order of the equation. */
export type Operands<Shape> = { readonly A: Given } & Like<Shape, Given>;

/** All real if that is possible, and otherwise as they are. */
export function realTogether<Shape extends Operands<Shape>>(data: Shape): Shape {
  const real = mapNamed(data, (matrix) => realIfPossible<Scalar>(matrix));
  return Object.values<Given>(real).some(({ store }) => store.kind === 'pair') ? data : (real as Shape);
}

/** Scaled before it is rounded, so that data beyond binary64's range can be used. */
export function scaledInto<T extends Scalar>(matrix: Given, scaling: Scaling, mode: Mode<T>): Matrix<T> {
  const isShort = formatOf(mode).precision === 'binary64' && partsOf(matrix.store)[0].kind === 'doubles';
  return scaled(matrix.to<Scalar>(isShort ? mode : withPrecision(mode, 'exact')), scaling).to(mode);
}

/** Later requests for a few more bits are served by the same balls. */
const SPARE_BITS = 22;

export class BalancedEquation<Shape extends Operands<Shape>> {
  readonly equation: Equation<Shape>;
  readonly data: Shape;
  readonly scalings: Scalings<Shape>;
  #balls?: { balls: Like<Shape, ComplexBall>; bits: number };

  /** The data is all real or all complex. */
  constructor(equation: Equation<Shape>, data: Shape, scalings: Scalings<Shape>) {
    this.equation = equation;
    this.data = data;
    this.scalings = scalings;
  }

  /** Any mode that is complex just if the data is. */
  get like(): AnyMode {
    return this.data.A.mode;
  }

  /** The member in the middle of interval data. */
  centre(): BalancedEquation<Shape> {
    return new BalancedEquation(this.equation, mapNamed(this.data, pointsOf) as Shape, this.scalings);
  }

  dataIn<T extends Scalar>(mode: Mode<T>): Like<Shape, Matrix<T>> {
    return mapNamed(this.data, (matrix, name) => scaledInto(matrix, this.scalings.data[name], mode));
  }

  /** Of point data. */
  precisely(bits: number): Like<Shape, BallAtBits> {
    if (!this.#balls || this.#balls.bits < bits) {
      const ballOf = (matrix: Given, name: keyof Shape): ComplexBall =>
        ComplexBall.of(pointsOf(matrix), bits + SPARE_BITS, this.scalings.data[name]);
      this.#balls = { balls: mapNamed(this.data, ballOf), bits: bits + SPARE_BITS };
    }
    return mapNamed(this.#balls.balls, (ball) => new BallAtBits(ball, bits));
  }
}

/** More than binary64's whole range is not spent on entries that are small through scaling. */
const MOST_EXTRA_BITS = 2200;

/** From balanced balls. Balancing cannot see a scaling that only the constant terms show, so `spread` more bits are taken. */
export function unscaledRungs(
  balls: (bits: number) => ComplexBall | undefined,
  scaling: Scaling,
  spread: number,
): RungIn {
  const extra = Math.min(MOST_EXTRA_BITS, Math.floor(spread));
  return (mode) => (bits) => {
    const ball = balls(bits + extra);
    return ball && proved(ball.into(mode, opposite(scaling)));
  };
}

export function unscaledBox(box: Enclosure, scaling: Scaling, mode: IntervalMode): Enclosure {
  return proved(inRange(bounded(scaledInto(box, opposite(scaling), mode))));
}
