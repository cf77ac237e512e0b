// The steps of the quick proofs, on plain arrays. Data may be `{ high, low }` too.
import { compensatedResidual as residualIn } from '../../../src/kernel/compensated.js';
import { loadOperand } from '../../../src/kernel/operand.js';
import { gridOf as gridFor, roundedToGrid, splitDefect, splitResidual } from '../../../src/kernel/split-defect.js';
import { withWorkspace } from '../../../src/kernel/workspace.js';
import { endsAround as endsIn } from '../../../src/verify/linear/correction.js';
import * as narrow from '../../../src/verify/linear/double-proof.js';
import * as whole from '../../../src/verify/linear/split-inverse.js';

function inSpace(n, work) {
  return withWorkspace(16 * n * n + 64, (space) =>
    work(space, (data) => {
      const parts = data?.high ? data : { high: data };
      return data && loadOperand(space, parts, n, parts.high.length / n);
    }),
  );
}

const copied = (space, found) => found && { correction: space.copyOf(found.correction), radius: found.radius };

export const sizesOf = (values, n) => inSpace(n, (_, load) => load(values));
export const normUp = (values, n) => sizesOf(values, n).norm;
export const gridOf = (values, n) => gridFor(sizesOf(values, values.length).largest, n);

export const compensatedResidual = (a, n, x, b?) =>
  inSpace(n, (space, load) => {
    const { values, error } = residualIn(space, load(a), load(x), load(b));
    return { values: space.copyOf(values), error };
  });

export const preconditioned = (a, r, n, most) =>
  inSpace(n, (space, load) => {
    const found = narrow.preconditioned(space, load(a), load(r), most);
    return found && { a, r, n, norm: found.r.norm, alpha: found.alpha };
  });

export const corrected = ({ a, r, n, norm, alpha }, x, b?) =>
  inSpace(n, (space, load) =>
    copied(space, narrow.corrected(space, { a: load(a), r: { ...load(r), norm }, alpha }, load(x), load(b))),
  );

export const endsAround = (x, { correction, radius }) =>
  inSpace(x.length, (space, load) => endsIn(space, load(x), { correction: load(correction), radius }));

export const roundToGrid = (values, grid) =>
  inSpace(values.length, (space, load) => values.set(space.entries(roundedToGrid(space, load(values), grid))));

/** R is rounded to its grid in place. */
export function split(r, a, n, run = n) {
  const ofR = gridOf(r, n)!;
  roundToGrid(r, ofR);
  const ofA = gridOf(a.high ?? a, n)!;
  return inSpace(n, (space, load) => {
    const found = splitDefect(space, load(r), ofR, load(a), ofA, run);
    return found && { values: space.copyOf(found.values), error: found.error };
  });
}

export const boundsOf = ({ values, error }, r, n) =>
  inSpace(n, (space, load) => whole.boundsOf(space, { values: load(values), error }, load(r)));

export const correctionOfInverse = ({ values, error }, r, n) =>
  inSpace(n, (space, load) =>
    copied(space, whole.correctionOfInverse(space, { values: load(values), error }, load(r))),
  );

export const invertBySplitting = (a, r, n) =>
  inSpace(n, (space, load) => whole.invertBySplitting(space, load(a), load(r)));

export const withSecondTerm = ({ values, error }, r, n, first) =>
  inSpace(n, (space, load) =>
    copied(space, whole.withSecondTerm(space, { values: load(values), error }, load(r), load(first))),
  );

/** X and Y are rounded to their grids in place. */
export function residualOf(a, x, y, n) {
  const [ofX, ofY] = [x, y].map((factor) => gridOf(factor, n)!);
  roundToGrid(x, ofX);
  roundToGrid(y, ofY);
  return inSpace(n, (space, load) => {
    const found = splitResidual(space, load(a), load(x), ofX, load(y), ofY);
    return found && { values: space.copyOf(found.values), error: found.error, unit: ofX.unit * ofY.unit };
  });
}
