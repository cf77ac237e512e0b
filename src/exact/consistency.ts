/** Whether a linear system of point data has a solution. See docs/proofs/exact.md. */
import { toExactPoints } from '../matrix/enclosure.js';
import { Matrix, range, type Points } from '../matrix/matrix.js';
import { realForm, stackedForm } from '../matrix/real-form.js';
import { Echelon } from './echelon.js';
import { ExactSystem } from './exact-system.js';

const rankOf = (a: Points): number => new ExactSystem(a).rank();

/** A prime suggests the answer, and a part of the system that has few null vectors proves it. Both are real or complex. */
export function hasSolution(given: Points, right: Points): boolean {
  const [a, b] = [realForm(given), stackedForm(right)];
  const areShort = /* acceptance */ a.store.kind === 'doubles' && /* acceptance */ b.store.kind === 'doubles';
  const both = Matrix.blocks([[areShort ? a : toExactPoints(a), b]]);
  const { rows, cols } = new Echelon(both).minor;
  if (cols.some((col) => col >= a.cols)) {
    const areDependent = /* acceptance */ rankOf(a.select(rows)) < rows.length;
    if (areDependent) return false;
  } else {
    const spanning = both.select(range(0, a.rows), [...cols, ...range(a.cols, both.cols)]);
    if (/* acceptance */ rankOf(spanning) === cols.length) return true;
  }
  return rankOf(both) === rankOf(a);
}
