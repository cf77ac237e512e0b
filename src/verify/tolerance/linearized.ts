/**
 * A system about an approximate solution, as a loop from ports to probes and back, after Neumaier and Pownuk.
 * See docs/proofs/tolerances.md.
 */
import { above, allAbove, imageAbove, sumAbove } from '../../discs/majorant.js';
import {
  discsAt,
  divided,
  identityDiscs,
  picked,
  product,
  reachOf,
  sum,
  transposed,
  type DiscMatrix,
} from '../../discs/matrix.js';
import { invertFromLeft } from '../../kernel/linear-solve.js';
import { gamma, largestDouble, multiplyDoubles } from '../../kernel/product.js';
import { range } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import { exponentOf, timesPowerOfTwo } from '../../scalar/binary64.js';
import { Swing, type Region } from './region.js';
import { combinations, weightedSum, type Bend, type Channel, type System, type Vector } from './system.js';

/** With the rows brought to one size, so that the pivots are chosen well. */
function roughInverse({ rows: n, re }: DiscMatrix): Float64Array | undefined {
  const scales = new Float64Array(n).map((_, i) =>
    timesPowerOfTwo(1, -exponentOf(largestDouble(re.subarray(i * n, (i + 1) * n)) || 1)),
  );
  const even = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) even[i * n + j] = re[i * n + j] * scales[i];
  const inverse = invertFromLeft(even, n);
  for (let i = 0; inverse && i < n; i++) for (let j = 0; j < n; j++) inverse[i * n + j] *= scales[j];
  return inverse;
}

/** The equations with each varying term at its centre. */
export class Centred {
  readonly system: System;
  readonly region: Region;
  readonly #matrix: DiscMatrix;
  readonly #sides: DiscMatrix;

  constructor(system: System, region: Region) {
    [this.system, this.region] = [system, region];
    [this.#matrix, this.#sides] = [system.matrix.at(region), system.sides.at(region)];
  }

  jacobian(u: Float64Array): DiscMatrix {
    return this.system.bends.length > 0 ? sum(this.#matrix, this.system.bendsAt(u)) : this.#matrix;
  }

  /** A negative column −1 − i stands for the equations M·u = eᵢ. */
  residual(u: Float64Array, column: number): DiscMatrix {
    const { size, bends } = this.system;
    const secant = bends.length > 0 ? sum(this.#matrix, divided(this.system.bendsAt(u), 2)) : this.#matrix;
    const side =
      column >= 0
        ? picked(this.#sides, range(0, size), [column])
        : discsAt(size, 1, new Float64Array(size).with(-1 - column, -1));
    return sum(product(secant, discsAt(size, 1, u)), side);
  }

  /** One step of Newton's method, with this inverse. */
  roughStep(u: Float64Array, column: number, inverse: Float64Array): Float64Array {
    const step = multiplyDoubles(inverse, this.residual(u, column).re, { rows: u.length, inner: u.length, cols: 1 });
    return u.map((own, k) => own - step[k]);
  }

  roughInverse(u: Float64Array): Float64Array | undefined {
    return roughInverse(this.jacobian(u));
  }
}

/** Numbers each item as it first comes, after those that are given. */
function numbering(first: Iterable<number>): Map<number, number> & { of(item: number): number } {
  const places = new Map(Array.from(first, (item, k) => [item, k]));
  return Object.assign(places, { of: (item: number) => places.get(item) ?? places.set(item, places.size).size - 1 });
}

export class Linearized {
  readonly centred: Centred;
  /** C, which is near the inverse of the Jacobian J. */
  readonly inverse: DiscMatrix;
  /** Bounds |I − C·J|. */
  readonly defect: Float64Array;
  /** Those in use. The first probes are the unknowns themselves. */
  readonly probes: readonly Vector[];
  readonly ports: readonly Vector[];
  /** Of each varying term, with their ports and probes numbered among those in use. A bend's row is its port. */
  readonly channels: readonly (readonly Channel[])[];
  readonly bends: readonly Bend[];
  /** G, whose entry (i, j) is probe i times C times port j. */
  readonly gains: DiscMatrix;
  readonly gainBounds: Float64Array;
  /** Gᵀ. */
  readonly gainsByPort: () => DiscMatrix;

  /** The Jacobian is taken at u. */
  constructor(centred: Centred, u: Float64Array, inverse: Float64Array) {
    const { system, region } = centred;
    const n = system.size;
    const [ports, probes] = [numbering([]), numbering(range(0, n))];
    this.centred = centred;
    this.inverse = discsAt(n, n, inverse);
    this.defect = reachOf(sum(identityDiscs(n), product(this.inverse, centred.jacobian(u)), -1));
    this.channels = region.varying.map((term) =>
      system.channels[term].map((own) => ({ ...own, port: ports.of(own.port), probe: probes.of(own.probe) })),
    );
    this.bends = system.bends.map((own) => ({ ...own, row: ports.of(own.row) }));
    [this.ports, this.probes] = [ports, probes].map((own) => Array.from(own.keys(), (k) => system.directions[k]));
    const responses = combinations(this.ports, transposed(this.inverse));
    this.gains = combinations(this.probes, transposed(responses));
    this.gainBounds = reachOf(this.gains);
    this.gainsByPort = once(() => transposed(this.gains));
  }

  /** Bounds the probes of a vector, from bounds on its entries. */
  probed(sizes: Float64Array): Float64Array {
    return Float64Array.from(this.probes, (probe) => weightedSum(probe, sizes));
  }

  /**
   * Visits what ties each probe to a port, with a bound on its strength: the channels for all values of the terms, and
   * the bends for all errors of the unknowns up to `errors`.
   */
  eachLink(
    errors: Float64Array,
    visit: (port: number, probe: number, strength: number) => void,
    withChannels: boolean,
  ): void {
    const { radius } = this.centred.region;
    for (const own of withChannels ? this.channels : [])
      for (const { term, port, probe, gain } of own)
        visit(port, probe, above(/* error term */ Math.abs(gain) * radius[term]));
    for (const { row, first, second, weight } of this.bends) {
      visit(row, first, above(/* error term */ Math.abs(weight) * errors[second]));
      visit(row, second, above(/* error term */ Math.abs(weight) * errors[first]));
    }
  }

  /** Bounds the probes of (I − C·Jacobian)·x, where x has probes up to `sizes`, for the Jacobians of `eachLink`. */
  feedback(sizes: Float64Array, errors: Float64Array, withChannels: boolean = true): Float64Array {
    const [n, inputs] = [this.inverse.rows, new Float64Array(this.gains.cols)];
    this.eachLink(errors, (port, probe, strength) => (inputs[port] += strength * sizes[probe]), withChannels);
    const noise = this.probed(imageAbove(this.defect, n, sizes.subarray(0, n)));
    return sumAbove(
      /* error term */ noise,
      /* error term */ imageAbove(this.gainBounds, this.probes.length, allAbove(inputs)),
    );
  }

  /**
   * Bounds the sum, over all channels, of a row of `gains` times the channel's amount times its term's distance from
   * the centre. `amountOf` gives the row, and the amount as a centre and a radius.
   */
  swing(
    gains: DiscMatrix,
    amountOf: (channel: Channel) => readonly [row: number, centre: number, radius: number],
  ): Float64Array {
    const { cols } = gains;
    const [swing, total] = [new Swing(this.centred.region, cols), discsAt(1, cols)];
    const { re, radius } = total;
    for (const own of this.channels) {
      if (own.length === 0) continue;
      const share = gamma(own.length);
      re.fill(0);
      radius.fill(0);
      for (const channel of own) {
        const [row, centre, spread] = amountOf(channel);
        const [ofCentre, ofRadius] = [
          above(share * Math.abs(centre) + /* error term */ spread),
          above(Math.abs(centre) + /* error term */ spread),
        ];
        for (let k = 0, start = row * cols; k < cols; k++) {
          re[k] += centre * gains.re[start + k];
          radius[k] += ofCentre * Math.abs(gains.re[start + k]) + /* error term */ ofRadius * gains.radius[start + k];
        }
      }
      allAbove(radius);
      swing.include(own[0].term, total);
    }
    return swing.bound();
  }
}
