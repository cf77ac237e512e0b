/** The solution of a system for every member of a region, and its slopes. See docs/proofs/tolerances.md. */
import { above, allAbove, imageAbove, productAbove, settled, sumAbove } from '../../discs/majorant.js';
import { around, discsAt, product, reachOf, type DiscMatrix } from '../../discs/matrix.js';
import { gamma } from '../../kernel/product.js';
import { Interval } from '../../scalar/interval.js';
import type { Linearized } from './linearized.js';
import { combinations, type Channel } from './system.js';

/** xᵀ·M, for the first rows of M. */
const rowImage = (x: Float64Array, m: Float64Array, cols: number): Float64Array =>
  productAbove(x, m.subarray(0, x.length * cols), { rows: 1, inner: x.length, cols });

/** Each about doubles the correct digits. */
const CENTRE_ROUNDS = 7;

/** One column of right sides, with an approximate solution u. */
export class Solution {
  readonly #loop: Linearized;
  readonly #u: Float64Array;
  readonly #column: number;
  readonly #readings: DiscMatrix;
  /** Bounds the probes of the error to first order: at the centre, and for every member. */
  readonly #noise: Float64Array;
  readonly #first: Float64Array;
  /** The same for the true error. Undefined unless every member is proved to have one solution there, with a regular Jacobian. */
  readonly errors?: Float64Array;

  constructor(loop: Linearized, u: Float64Array, column: number) {
    [this.#loop, this.#u, this.#column] = [loop, u, column];
    this.#readings = combinations(loop.probes, discsAt(u.length, 1, u));
    const noise = (this.#noise = loop.probed(reachOf(product(loop.inverse, loop.centred.residual(u, column)))));
    const swing = loop.swing(loop.gainsByPort(), (channel) => [channel.port, ...this.#flow(channel)]);
    const first = (this.#first = sumAbove(/* error term */ noise, /* error term */ swing));
    const errors = settled(first.length, (own) => this.#grown(own));
    // A bend's derivative is twice its secant, so only for a linear system is the Jacobian proved regular already.
    const isRegular =
      errors &&
      (loop.bends.length === 0 ||
        /* acceptance */ settled(first.length, (own) => sumAbove(errors, loop.feedback(own, errors))) !== undefined);
    if (isRegular) this.errors = errors;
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

  /** Holds the derivatives of an unknown by the varying terms. */
  slopes(unknown: number): Interval[] | undefined {
    const [{ gains, channels }, { errors }] = [this.#loop, this];
    const spreads = errors && this.#effectErrors(unknown, errors);
    if (!spreads) return undefined;
    // The factors stay apart, so that the product has a sign wherever both have one.
    const shareOf = (channel: Channel): Interval => {
      const [place, [flow, rounding]] = [unknown * gains.cols + channel.port, this.#flow(channel)];
      const ofEffect = above(/* error term */ gains.radius[place] + /* error term */ spreads[channel.port]);
      const ofFlow = above(/* error term */ rounding + /* error term */ Math.abs(channel.gain) * errors[channel.probe]);
      return around(-gains.re[place], ofEffect).mul(around(flow, ofFlow));
    };
    return channels.map((own) => own.map(shareOf).reduce((total, share) => total.add(share), new Interval(0)));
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
