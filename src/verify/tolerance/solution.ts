/** The solution of a system for every member of a region, and its slopes. See docs/proofs/tolerances.md. */
import { above, allAbove, imageAbove, productAbove, settled, sumAbove } from '../../discs/majorant.js';
import { around, discsAt, product, reachOf, type DiscMatrix } from '../../discs/matrix.js';
import { gamma } from '../../kernel/product.js';
import { Interval } from '../../scalar/interval.js';
import type { Linearized } from './linearized.js';
import { combinations, weightedSum, type Channel } from './system.js';
import type { Energy } from './energy.js';

/** xᵀ·M, for the first rows of M. */
const rowImage = (x: Float64Array, m: Float64Array, cols: number): Float64Array =>
  productAbove(x, m.subarray(0, x.length * cols), { rows: 1, inner: x.length, cols });

/** Each about doubles the correct digits. */
const CENTRE_ROUNDS = 7;
const ENERGY_ROUNDS = 3;

/** One column of right sides, with an approximate solution u. */
export class Solution {
  readonly #loop: Linearized;
  readonly #u: Float64Array;
  readonly #column: number;
  readonly #energy?: Energy;
  readonly #readings: DiscMatrix;
  /** Bounds the probes of the error to first order: at the centre, and for every member. */
  readonly #noise: Float64Array;
  readonly #first: Float64Array;
  /** The same for the true error. Undefined unless every member is proved to have one solution there, with a regular Jacobian. */
  readonly errors?: Float64Array;

  /** `energy` is for a passive system. */
  constructor(loop: Linearized, u: Float64Array, column: number, energy?: Energy) {
    [this.#loop, this.#u, this.#column, this.#energy] = [loop, u, column, energy];
    this.#readings = combinations(loop.probes, discsAt(u.length, 1, u));
    const residual = loop.centred.residual(u, column);
    const noise = (this.#noise = loop.probed(reachOf(product(loop.inverse, residual))));
    const swing = loop.swing(loop.gainsByPort(), (channel) => [channel.port, ...this.#flow(channel)]);
    const first = (this.#first = sumAbove(/* error term */ noise, /* error term */ swing));
    const errors = settled(first.length, (own) => this.#grown(own));
    // A bend's derivative is twice its secant, so only for a linear system is the Jacobian proved regular already.
    const isRegular =
      errors &&
      (loop.bends.length === 0 ||
        /* acceptance */ settled(first.length, (own) => sumAbove(errors, loop.feedback(own, errors))) !== undefined);
    if (isRegular) this.errors = errors;
    if (energy) this.errors = this.#byEnergy(energy, reachOf(residual)) ?? this.errors;
  }

  /** Each bound leads to another, and the lesser holds. */
  #byEnergy(energy: Energy, residual: Float64Array): Float64Array | undefined {
    const flowOf = (channel: Channel): number => this.#flow(channel).reduce((total, own) => total + Math.abs(own), 0);
    const lesser = (a: Float64Array, b: Float64Array = a): Float64Array => a.map((own, k) => Math.min(own, b[k]));
    let errors = lesser(sumAbove(/* error term */ this.#first, energy.beyondFirstOrder(residual, flowOf)), this.errors);
    for (let round = 0; round < ENERGY_ROUNDS; round++) errors = lesser(errors, this.#grown(errors));
    return /* acceptance */ errors.every(Number.isFinite) ? errors : undefined;
  }

  #grown(errors: Float64Array): Float64Array {
    const halves = errors.map((own) => /* error term */ own / 2);
    return sumAbove(this.#first, /* error term */ this.#loop.feedback(errors, halves));
  }

  /** gain·probeᵀu + offset, as a centre and a radius. */
  #flow({ probe, gain, offsets }: Channel): [number, number] {
    const [scaled, offset] = [gain * this.#readings.re[probe], offsets.get(this.#column) ?? 0];
    const rounding = gamma(4) * (Math.abs(scaled) + Math.abs(offset));
    return [scaled + offset, above(rounding + /* error term */ Math.abs(gain) * this.#readings.radius[probe])];
  }

  /** Whether most of some error is of higher order. Errors far below the others do not count. */
  get isLoose(): boolean {
    const n = this.#u.length;
    const floor = 1e-3 * this.#first.subarray(0, n).reduce((most, own) => Math.max(most, own), 0);
    return this.errors?.subarray(0, n).some((own, k) => own > 1.5 * this.#first[k] + floor) ?? true;
  }

  /** Holds an unknown for every member. */
  range(unknown: number): Interval {
    return around(this.#u[unknown], this.errors?.[unknown] ?? Infinity);
  }

  /** Holds the unknowns of that same solution with each varying term at its centre. */
  atCentre(): DiscMatrix {
    let errors = this.errors ?? this.#first.map(() => Infinity);
    for (let round = 0; round < CENTRE_ROUNDS; round++) {
      const halves = errors.map((own) => /* error term */ own / 2);
      errors = sumAbove(/* error term */ this.#noise, /* error term */ this.#loop.feedback(errors, halves, false));
    }
    return { ...discsAt(this.#u.length, 1, this.#u), radius: errors.subarray(0, this.#u.length) };
  }

  /** Of the error of each port's effect on the unknown, where G's row is its centre. */
  #effectErrors(unknown: number, errors: Float64Array): Float64Array | undefined {
    const [loop, n] = [this.#loop, this.#u.length];
    const { gains, gainBounds, probes, defect } = loop;
    const [ports, start] = [gains.cols, unknown * gains.cols];
    const swing = loop.swing(gains, ({ port, probe, gain }) => {
      const centre = gain * gains.re[start + port];
      return [
        probe,
        centre,
        above(gamma(3) * Math.abs(centre) + /* error term */ Math.abs(gain) * gains.radius[start + port]),
      ];
    });
    const ofLinks = (sizes: Float64Array, withChannels: boolean): Float64Array => {
      const outputs = new Float64Array(probes.length);
      loop.eachLink(errors, (port, probe, strength) => (outputs[probe] += strength * sizes[port]), withChannels);
      return allAbove(outputs);
    };
    const central = gainBounds.subarray(start, start + ports);
    const [ofCentral, ofBends] = [ofLinks(central, true), ofLinks(central, false)];
    const found = settled(ports + n, (trial) => {
      const [fed, noise] = [ofLinks(trial.subarray(0, ports), true), trial.subarray(ports)];
      const weights = noise.slice();
      weights[unknown] += 1;
      probes.forEach(({ indices, values }, probe) =>
        values.forEach(
          (value, k) => (weights[indices[k]] += /* error term */ Math.abs(value) * (ofCentral[probe] + fed[probe])),
        ),
      );
      const reaching = sumAbove(/* error term */ fed, /* error term */ ofBends);
      for (let k = 0; k < n; k++) reaching[k] += /* error term */ noise[k];
      const image = new Float64Array(ports + n);
      image.set(sumAbove(/* error term */ swing, rowImage(allAbove(reaching), gainBounds, ports)));
      image.set(/* error term */ rowImage(allAbove(weights), defect, n), ports);
      return image;
    });
    return found?.subarray(0, ports);
  }

  /** Holds the effect of each channel's port on an unknown. For a symmetric matrix, that is read off one more solution. */
  #effects(unknown: number, errors: Float64Array): ((channel: Channel) => Interval) | undefined {
    const [{ gains, inverse, ports }, n] = [this.#loop, this.#u.length];
    if (this.#energy) {
      const row = inverse.re.slice(unknown * n, (unknown + 1) * n);
      const [own, { re, radius }] = [
        new Solution(this.#loop, row, -1 - unknown, this.#energy).errors,
        combinations(ports, discsAt(n, 1, row)),
      ];
      const errorOf = ({ port, probe, gain }: Channel, all: Float64Array): number =>
        gain === 0 ? weightedSum(ports[port], all) : all[probe];
      return (
        own &&
        ((channel) => around(re[channel.port], above(radius[channel.port] + /* error term */ errorOf(channel, own))))
      );
    }
    const [spreads, start] = [this.#effectErrors(unknown, errors), unknown * gains.cols];
    return (
      spreads &&
      (({ port }) => around(gains.re[start + port], above(gains.radius[start + port] + /* error term */ spreads[port])))
    );
  }

  /** Holds the derivatives of an unknown by the varying terms. */
  slopes(unknown: number): Interval[] | undefined {
    const { errors } = this;
    const effectOf = errors && this.#effects(unknown, errors);
    if (!effectOf) return undefined;
    // The factors stay apart, so that the product has a sign wherever both have one.
    const shareOf = (channel: Channel): Interval => {
      const [flow, rounding] = this.#flow(channel);
      const ofFlow = above(/* error term */ rounding + /* error term */ Math.abs(channel.gain) * errors[channel.probe]);
      return effectOf(channel).mul(around(-flow, ofFlow));
    };
    return this.#loop.channels.map((own) =>
      own.map(shareOf).reduce((total, share) => total.add(share), new Interval(0)),
    );
  }

  /** For each varying term, its share in the growth of the errors. */
  roughBlame(): Float64Array {
    const { gains, channels, bends, centred } = this.#loop;
    const errors = this.#grown(this.#grown(this.#first));
    const [inverses, flows] = [errors.map((own) => 1 / own), bends.length > 0 ? 1 : 1e-3];
    const weights = imageAbove(reachOf(this.#loop.gainsByPort()), gains.cols, inverses);
    const shareOf = (own: Channel): number =>
      weights[own.port] *
      centred.region.radius[own.term] *
      (Math.abs(own.gain) * errors[own.probe] + flows * Math.abs(this.#flow(own)[0]));
    return Float64Array.from(channels, (own) => own.reduce((total, channel) => total + shareOf(channel), 0));
  }
}
