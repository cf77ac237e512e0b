import { addScaled, divide, dot, lengthOf } from '../../sparse/vectors.js';

/** What is left of a vector below this share of its length is rounding. */
const DEPENDENT_SHARE = 4e-15;
/** A pass that keeps this share of the length leaves it orthogonal to working precision. */
const SETTLED_SHARE = 0.7;
const MOST_PASSES = 4;

/** Orthonormal vectors that grow in number. */
export class Basis {
  readonly vectors: Float64Array[] = [];

  /** Takes the span out of x, in place, and returns the coordinates of what was taken. */
  project(x: Float64Array): number[] {
    return this.vectors.map((vector) => {
      const coordinate = dot(vector, x);
      addScaled(x, -coordinate, vector);
      return coordinate;
    });
  }

  /** Consumes x, and returns its coordinates. The last is for the new vector, and is zero if x gave none. */
  extend(x: Float64Array): number[] {
    const [whole, coordinates] = [lengthOf(x), this.vectors.map(() => 0)];
    let length = whole;
    for (let pass = 0, before = Infinity; pass < MOST_PASSES && length < SETTLED_SHARE * before; pass++) {
      this.project(x).forEach((part, k) => (coordinates[k] += part));
      [before, length] = [length, lengthOf(x)];
    }
    if (!(length < Infinity)) return [...coordinates, NaN];
    if (length <= DEPENDENT_SHARE * whole || this.vectors.length === x.length) return [...coordinates, 0];
    this.vectors.push(divide(x, length));
    return [...coordinates, length];
  }

  combination(coordinates: ArrayLike<number>, order: number): Float64Array {
    const sum = new Float64Array(order);
    for (let k = 0; k < coordinates.length; k++) addScaled(sum, coordinates[k], this.vectors[k]);
    return sum;
  }
}
