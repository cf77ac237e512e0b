/** Complex sparse data as real data. See docs/proofs/sparse.md. */
import { explaining, NoSolutionError, refusalOfMember, tooWide } from '../../errors.js';
import { hasIntervals, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import type { AnyMode, Exact, Given } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { isComplexMode, realModeOf } from '../../matrix/modes/family.js';
import { fromSideBySide, fromStackedForm, realIfPossible, sideBySide, stackedForm } from '../../matrix/real-form.js';
import { realFormOf, withEntries, withoutZeros, type Sparse } from '../../sparse/data.js';
import { SparseMatrix } from '../../sparse/sparse.js';
import type { Result } from '../enclosure.js';
import type { Setting, Task } from '../solver.js';
import { isNullVector } from './null-vector.js';
import { Crowding } from './regular.js';

/** A real matrix that stands for a given one. */
export class RealView {
  readonly given: Sparse;
  readonly data: Sparse;
  /** Whether it is the real form, of twice the size. */
  readonly isDoubled: boolean;

  constructor(given: Sparse) {
    this.given = given;
    this.data = realFormOf(withEntries(given, realIfPossible(given.entries)));
    this.isDoubled = this.data.rows > given.rows;
  }

  /** A vector of the real matrix, as one of the given. */
  vector(x: Given): Given {
    if (this.given.entries.store.kind !== 'pair') return x;
    return this.isDoubled ? fromStackedForm(x, complex(x.mode)) : x.to(complex(x.mode));
  }

  /** The real matrix that stands for the member with these entries. */
  realOf(entries: Given): Sparse {
    return this.isDoubled ? realFormOf(withEntries(this.given, entries)) : withEntries(this.given, realOf(entries));
  }

  /** The member with these entries, or the centre. */
  member(entries: Given = pointsOf(this.given.entries)): SparseMatrix {
    return new SparseMatrix(withoutZeros(withEntries(this.given, toExactPoints(entries))));
  }

  /** The work's refusal of the real centre becomes that of the given data. */
  refusing<R>(work: () => R): R {
    return explaining((refusal) => {
      const { message } = refusal instanceof Crowding && this.isDoubled ? new Crowding(refusal.row >> 1) : refusal;
      const found = refusal.nullVector as Exact | undefined;
      const own = new NoSolutionError(message, { nullVector: found && this.vector(found) });
      if (!hasIntervals(this.given.entries)) return own;
      // The centre of the real form need not be the real form of the centre.
      if (found && /* refusal */ !isNullVector(this.realOf(pointsOf(this.given.entries)), found)) return tooWide();
      return refusalOfMember(own, { member: this.member() });
    }, work);
  }

  /** X from B, for a `solve` of real data that commutes with the real form, as A⁻¹B and A†B do. */
  task(b: Given, solve: (a: Sparse, b: Given, setting: Setting) => Result): Task {
    const [toReal, fromReal] = this.isDoubled ? [stackedForm, fromStackedForm] : [sideBySide, fromSideBySide];
    const restored = <M extends Given>(x: M, mode: AnyMode): M =>
      (isComplexMode(mode) ? fromReal(x, complex(x.mode)) : x) as M;
    return {
      byDefault: ({ mode, options, keep }) =>
        this.refusing(() =>
          restored(
            solve(this.data, toReal(b), {
              mode: realModeOf(mode),
              options,
              keep: keep && ((best) => keep(restored(best, mode))),
            }),
            mode,
          ),
        ),
    };
  }
}
