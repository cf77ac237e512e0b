/** Boxes that hold all members between them, each with a range for every output. See docs/proofs/tolerances.md. */
import type { Box } from '../../formula/box.js';
import { report } from '../../kernel/watch.js';
import type { Interval } from '../../scalar/interval.js';
import type { Atlas } from './atlas.js';

export interface Patch {
  readonly box: Box;
  /** By output. If all are bounded, every member in the box is proved to have an answer. */
  readonly ranges: readonly Interval[];
}

export const isProved = ({ ranges }: Patch): boolean => ranges.every((own) => /* acceptance */ own.mag() < Infinity);

/** Boxes with loose ranges are cut until there are so many, or they have had this share of the work. */
const MOST_LOOSE = 64;
const LOOSE_SHARE = 0.1;

export interface CoverJob {
  /** What is known of all members already. It may be the whole line. */
  readonly known: readonly Interval[];
  readonly work: number;
  /** A search cuts its boxes by itself, and many boxes would only multiply its work. */
  readonly cutsLoose: boolean;
  /** Is told of some of the boxes that are not proved. It may throw a proof that a member has no answer. */
  suspect(box: Box): void;
}

/** Some are not proved, if the work ends first. */
export function coverOf(atlas: Atlas, { known, work, cutsLoose, suspect }: CoverJob): Patch[] {
  const [open, loose, done] = [[] as Patch[], [] as Patch[], [] as Patch[]];
  function visit(box: Box, inherited: readonly Interval[]): void {
    const { piece } = atlas.chart(box);
    const patch = {
      box,
      ranges: piece ? inherited.map((own, output) => own.intersection(piece.range(output))) : inherited,
    };
    atlas.spent += 300 * inherited.length;
    (!isProved(patch) ? open : !piece || piece.isLoose ? loose : done).push(patch);
  }
  visit(atlas.family.whole, known);
  for (let failures = 0; atlas.spent < work;) {
    const mayRefine = cutsLoose && loose.length + done.length < MOST_LOOSE && atlas.spent < LOOSE_SHARE * work;
    const patch = open.pop() ?? (mayRefine ? loose.shift() : undefined);
    if (!patch) break;
    report('covering the parameters', atlas.spent / work);
    const parts = atlas.split(patch.box);
    // Only the first, second, fourth and so on are looked into, since an exact answer is slow.
    if (!isProved(patch) && (!parts || (++failures & (failures - 1)) === 0)) suspect(patch.box);
    if (!parts) done.push(patch);
    if (!parts && !isProved(patch)) break;
    for (const part of parts ?? []) visit(part, patch.ranges);
  }
  return [...open, ...loose, ...done];
}

/** Holds the output of every member. */
export const hullOf = (patches: readonly Patch[], output: number): Interval =>
  patches.map(({ ranges }) => ranges[output]).reduce((all, own) => all.convexHull(own));

/** Narrowed by the mean value theorem, if that takes no more than this work. */
export function centredPatches(atlas: Atlas, patches: readonly Patch[], work: number): readonly Patch[] {
  const [{ box, ranges }] = patches;
  const moving = ranges.filter((own) => own.lo < own.hi).length;
  if (atlas.chart(box).cost * patches.length * (2 + moving * atlas.model.slopeShare) > work) return patches;
  return patches.map((patch) => ({
    box: patch.box,
    ranges: patch.ranges.map((own, output) =>
      own.lo < own.hi ? own.intersection(atlas.centredRange(patch.box, output)) : own,
    ),
  }));
}
