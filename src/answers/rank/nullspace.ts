/** The null space in any mode. See docs/proofs/everyday.md. */
import { nearOne } from '../../approx/near-one.js';
import { InputError } from '../../errors.js';
import { othersThan } from '../../exact/columns.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { wholeColumns } from '../../exact/whole-columns.js';
import { eliminateCompletely, nullspaceOfFactors } from '../../factor/elimination.js';
import { fitting, hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { inverseOrder } from '../../matrix/masks.js';
import { Matrix } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { intervalModeOf, pointModeOf } from '../../matrix/modes/family.js';
import type { Given, Intervals } from '../../matrix/roles.js';
import { inMode, proved, type Result } from '../../verify/enclosure.js';
import { minorOfUncertain, rankOf, type RankSetting } from '../../verify/linear/rank.js';
import { nullspaceOfPoints } from './prove.js';
import { inTermsOf, leadingMinor } from './rref.js';

function nullspaceOfMembers(setting: RankSetting, a: Given): Intervals {
  const any = minorOfUncertain(a);
  const minor = leadingMinor(a, any.cols.length) ?? any;
  const [free, mode] = [othersThan(minor.cols, a.cols), intervalModeOf(setting.mode)];
  const stacked = Matrix.blocks([[inTermsOf(minor, a, setting).to(mode).neg()], [Matrix.identity(free.length, mode)]]);
  return stacked.select(inverseOrder([...minor.cols, ...free]));
}

export function nullspaceOf(setting: RankSetting, a: Given): Result {
  const { mode } = setting;
  if (isFloat(mode) || !isBuiltIn(mode)) {
    const most = isFloat(mode) ? rankOf(setting, a) : Infinity;
    const points = isFloat(mode) ? nearOne(a, pointModeOf(mode)).matrix : pointsOf(a);
    return nullspaceOfFactors(eliminateCompletely(points, (_, step) => step === most));
  }
  return hasIntervals(a) ? proved(nullspaceOfMembers(setting, a)) : nullspaceOfPoints(pointsOf(a), setting);
}

/** It is that of the data exactly as given, in `float` too. */
export function wholeNullspaceOf({ mode, options }: RankSetting, a: Given): Result {
  if (!isBuiltIn(mode)) throw new InputError(`${mode.name} has no whole numbers; leave out integer`);
  if (hasIntervals(a)) throw new InputError('a basis of whole numbers needs data without intervals; leave out integer');
  if (options.rankTolerance !== undefined)
    throw new InputError('a basis of whole numbers comes from the exact rank; leave out rankTolerance');
  return inMode(fitting(wholeColumns(new ExactSystem(pointsOf(a)).nullspace()), mode), mode);
}
