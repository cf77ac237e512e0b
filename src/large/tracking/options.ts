import { InputError } from '../../errors.js';
import type { Data } from '../../matrix/input.js';
import type { Mode } from '../../matrix/mode.js';
import { describeValue } from '../../scalar/entry.js';
import { checkChoice, checkParameters, checkRange } from '../../scalar/parameters.js';
import { MOST_SEED } from '../../approx/random.js';

export interface TrackerOptions<T> {
  /** `float`, the default, or `decimal`, or a complex form of these. */
  readonly mode?: Mode<T>;
  /** Newton's method with an integral term, which is the default, or the gradient or the zeroing neural network. */
  readonly scheme?: 'newton' | 'gradient' | 'zeroing';
  /** For `newton`: the weight ζ of the summed residuals, at least 0 and below 2. The default is 0.025. */
  readonly integralGain?: number;
  /** For `gradient`: the factor α of the gradient. By default each sample gets one that does not overshoot. */
  readonly stepSize?: number;
  /** For `zeroing`, which needs it: the time τ between samples. */
  readonly period?: number;
  /** For `zeroing`: the residual decays like exp(−rate·t). It must be below 2/τ, and the default is 0.1/τ. */
  readonly rate?: number;
  /** Each update is disturbed by fresh real entries, uniform from `lo` to `hi`. The default seed is 0. */
  readonly noise?: { readonly lo: number; readonly hi: number; readonly seed?: number };
  /** The default is the stabilising solution for the first sample. */
  readonly start?: Data;
}

export type Scheme =
  | { readonly name: 'newton'; readonly integralGain: number }
  | { readonly name: 'gradient'; readonly stepSize?: number }
  | { readonly name: 'zeroing'; readonly period: number; readonly rate: number };

export type Noise = Required<NonNullable<TrackerOptions<unknown>['noise']>>;

const SCHEME_OF = { integralGain: 'newton', stepSize: 'gradient', period: 'zeroing', rate: 'zeroing' } as const;

function checked(name: string, value: unknown, wanted: string, fits: (value: number) => boolean): number {
  if (typeof value === 'number' && Number.isFinite(value) && fits(value)) return value;
  throw new InputError(`${name} must be ${wanted}, but is ${describeValue(value)}`);
}

const positive = (name: string, value: unknown): number => checked(name, value, 'a positive number', (x) => x > 0);

export function readScheme(options: TrackerOptions<unknown>): Scheme {
  checkParameters('RiccatiTracker', options, ['mode', 'scheme', ...Object.keys(SCHEME_OF), 'noise', 'start']);
  const { scheme: name = 'newton', integralGain = 0.025, stepSize } = options;
  checkChoice(name, 'scheme', ['newton', 'gradient', 'zeroing']);
  for (const [option, owner] of Object.entries(SCHEME_OF)) {
    if (owner !== name && options[option as keyof typeof SCHEME_OF] !== undefined)
      throw new InputError(`${option} belongs to the scheme ${owner}, not ${name}; leave it out`);
  }
  if (name === 'gradient')
    return { name, stepSize: stepSize === undefined ? undefined : positive('stepSize', stepSize) };
  if (name === 'newton')
    return {
      name,
      integralGain: checked('integralGain', integralGain, 'at least 0 and below 2', (x) => x >= 0 && x < 2),
    };
  if (options.period === undefined) throw new InputError('the scheme zeroing needs period, the time between samples');
  const period = positive('period', options.period);
  const { rate = 0.1 / period } = options;
  return { name, period, rate: checked('rate', rate, 'above 0 and below 2/period', (x) => x > 0 && x * period < 2) };
}

export function readNoise({ noise }: TrackerOptions<unknown>): Noise | undefined {
  if (noise === undefined) return undefined;
  checkParameters('noise', noise, ['lo', 'hi', 'seed']);
  const { seed = 0 } = noise;
  checkRange(seed, 'noise.seed', 0, MOST_SEED);
  const lo = checked('noise.lo', noise.lo, 'a finite number', () => true);
  return { lo, hi: checked('noise.hi', noise.hi, 'a finite number that is at least noise.lo', (x) => x >= lo), seed };
}
