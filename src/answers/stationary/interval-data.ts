/** The stationary distribution of every stochastic member. See docs/proofs/everyday.md. */
import { NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { ends, hull, intersect, midpoints, pointsOf, toExactPoints, widths } from '../../matrix/enclosure.js';
import { fromIdentity, ones } from '../../matrix/entrywise.js';
import { masked } from '../../matrix/masks.js';
import { Matrix, range, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { findPivot } from '../../factor/pivot.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import { LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import { solveWith } from '../../verify/solver.js';
import { closedClasses, severalDistributions } from './chain.js';

const [MOST_ROUNDS, MOST_DECIMAL_ORDER] = [30, 24];

/** For each entry, the sum of the others in its row. The ends are exact. */
function othersInRow(p: Intervals): Intervals {
  const [lo, hi] = [ends(p, 'lo'), ends(p, 'hi')].map((own) =>
    own.neg().entrywise('add', own.mul(ones(p.cols, 1, p.mode))),
  );
  return hull(lo, hi);
}

/** The members without a negative entry. */
export function notNegative(given: Given): Intervals {
  const p = given.to(exactInterval);
  return intersect(p, hull(Matrix.zeros(p.rows, p.cols, exactInterval), ends(p, 'hi')));
}

/** Holds each member with its rows divided by their sums. Every row must have an entry that is surely positive. */
export function normalizedMembers(p: Intervals): Intervals {
  const others = othersInRow(p);
  // x/(x + r) rises with x, and falls with r.
  const share = (own: 'lo' | 'hi', other: 'lo' | 'hi'): Intervals =>
    ends(p, own).entrywise('div', ends(p, own).add(ends(others, other)));
  return hull(share('lo', 'hi'), share('hi', 'lo'));
}

/** The states of the one closed class that the members can have. */
function soleClassOf(p: Intervals): Int32Array {
  const possible = closedClasses(p);
  if (/* refusal */ possible.length > 1) throw severalDistributions(possible);
  if (/* acceptance */ closedClasses(ends(p, 'lo')).length === 1) return possible[0];
  throw new NotProvedError(
    `a member in which some probabilities are zero may have several stationary distributions; ${SPLIT_ADVICE}`,
    'TOO_WIDE',
  );
}

/** `given` has no negative member, and its rows can add up to one. */
export function distributionOfMembers(given: Intervals, asked: IntervalMode, options: LadderOptions): Intervals {
  const n = given.rows;
  const p = intersect(given, ones(n, n, given.mode).sub(othersInRow(given)));
  const states = soleClassOf(p);
  const mode = n <= MOST_DECIMAL_ORDER ? modeWithBits(asked, workingBits(asked) + 16) : asked;
  const middle = toExactPoints(midpoints(p));
  const centre = middle.entrywise('div', middle.mul(ones(n, 1, middle.mode)));
  const A = fromIdentity(centre).add(ones(n, n, centre.mode));
  const rounding = modeWithBits(mode, workingBits(mode));
  const z = solveWith(LINEAR_SYSTEM, { A }, { mode: rounding, options: { maxBits: options.maxBits } }).to(mode);
  const [central, change] = [ones(1, n, mode).mul(z), p.sub(centre).to(mode)];
  const moves = Array.from(range(0, n), (i) => {
    report('bounding what each row changes', i / n);
    // The changes in a row add up to zero, so its widest entry only follows the others.
    const widest = findPivot(pointsOf(widths(change.row(i))))?.col ?? i;
    return masked(change.row(i), (_, j) => j !== widest).mul(z.entrywise('sub', z.row(widest)));
  });
  const unit = masked(hull(Matrix.zeros(1, n, mode), ones(1, n, mode)), (_, j) => /* refusal */ states.includes(j));
  const all = Matrix.blocks(moves.map((row) => [row]));
  let found = intersect(unit, central.add(/* error term */ moves.reduce(hull)));
  for (let round = 0, before = Infinity; round < MOST_ROUNDS && roughLog2Max(widths(found)) < before; round++) {
    before = roughLog2Max(widths(found)) - 0.002;
    found = intersect(found, central.add(/* error term */ found.mul(all)));
  }
  return found.transpose();
}
