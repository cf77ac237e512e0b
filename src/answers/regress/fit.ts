/** A regression in any mode, with the words that go with it. */
import { bounded, hasIntervals, toExactPoints } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import { mapNamed, type Given, type Intervals, type Named } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { intervalModeOf, modeWithBits } from '../../matrix/modes/family.js';
import { entrySizes } from '../../matrix/sizes.js';
import { othersThan } from '../../exact/columns.js';
import { inMode, proved, type Enclosure } from '../../verify/enclosure.js';
import { tightFactors, type Factors } from '../../verify/factors/factors.js';
import { workingBits } from '../../verify/ladder.js';
import { enclosingMode, type Setting } from '../../verify/solver.js';
import { aboutDependence, freedomOf, inWords, type Observations } from './design.js';
import { columnsOfMembers, fitOfMembers } from './interval-data.js';
import { fitOfPoints } from './prove.js';
import { STATISTICS, statisticsOf, type Layout, type Statistic } from './statistics.js';

export interface Fitted {
  /** In `exact`, a root that is not rational is missing. */
  readonly parts: Partial<Named<Statistic>>;
  readonly rank: number;
  /** Counted among the coefficients. */
  readonly dependent: number[];
  readonly note?: string;
}

interface Enclosed {
  readonly found: Named<Statistic, Enclosure>;
  readonly kept: Int32Array;
  readonly notes: string[];
}

const layoutOf = ({ X }: Observations, kept: Int32Array): Layout => ({
  kept,
  count: X.cols,
  freedom: freedomOf(X.rows, kept.length),
});

/** The others give a column to all but 2 to minus half this power of its length, which is the rounding of doubles. */
const NEARLY_DEPENDENT_BITS = 92;

function aboutRounding(gram: Given, inverse: Intervals, names: readonly string[]): string[] {
  const [lengths, inflations] = [gram, inverse].map((own) => entrySizes(realOf(own.diagonal()), 'largest'));
  const near = names.filter((_, k) => lengths[k] + inflations[k] > NEARLY_DEPENDENT_BITS);
  return near.length > 0
    ? [`${inWords(near)} are dependent but for rounding, which decides their coefficients; leave one of them out`]
    : [];
}

function ofPoints(data: Observations, names: readonly string[], { mode, options }: Setting): Enclosed {
  const { gram, kept, at } = fitOfPoints(data);
  const [layout, isExact] = [layoutOf(data, kept), formatOf(mode).precision === 'exact'];
  let inverse: Intervals | undefined;
  const factors: Factors<Statistic> = (bits, own) => {
    const fit = at(isExact ? Infinity : bits);
    inverse = fit?.inverse ?? inverse;
    return fit && statisticsOf(fit, layout, bits + 8, own);
  };
  const setting = { mode: enclosingMode(mode), options: { ...options, tight: true } };
  const found = tightFactors(STATISTICS, factors, setting);
  const notes = [
    ...(kept.length < gram.cols ? [aboutDependence(gram, names)] : []),
    ...aboutRounding(
      gram.select(kept, kept),
      inverse as Intervals,
      Array.from(kept, (col) => names[col]),
    ),
  ];
  return { found, kept, notes };
}

/** Up to so many entries, interval data is worked on in decimals, so that rounding adds nothing to its width. */
const MOST_DECIMAL_ENTRIES = 5000;

function ofMembers(data: Observations, names: readonly string[], { mode: asked, options }: Setting): Enclosed {
  const { kept, certain, gram } = columnsOfMembers(data);
  const [mode, bits] = [intervalModeOf(asked), workingBits(asked) + 16];
  const isSmall = data.X.rows * data.X.cols <= MOST_DECIMAL_ENTRIES || formatOf(mode).precision !== 'binary64';
  const fit = fitOfMembers(data, kept, isSmall ? modeWithBits(mode, bits) : mode, options);
  // Only now is the rank proved, on which a refusal of too few observations rests.
  const layout = layoutOf(data, kept);
  const found = mapNamed(statisticsOf(mapNamed(fit, bounded), layout, bits, mode), (part) => proved(bounded(part)));
  const notes =
    kept.length < data.X.cols
      ? [
          aboutDependence(
            gram,
            Array.from(certain, (col) => names[col]),
          ),
        ]
      : [];
  return { found, kept, notes };
}

/** `names` has one for each coefficient. */
export function fitted(data: Observations, names: readonly string[], setting: Setting): Fitted {
  const { mode } = setting;
  const isUncertain = [data.X, data.y, data.weights ?? data.y].some(hasIntervals);
  const { found, kept, notes } = (isUncertain ? ofMembers : ofPoints)(data, names, setting);
  const { encloses, precision } = formatOf(mode);
  const parts = mapNamed(found, (part) =>
    encloses || precision !== 'exact' ? inMode(part, mode) : hasIntervals(part) ? undefined : toExactPoints(part),
  );
  const dependent = [...othersThan(kept, data.X.cols)];
  return { parts, rank: kept.length, dependent, ...(notes.length > 0 && { note: notes.join('; ') }) };
}
