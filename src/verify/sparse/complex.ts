/** Complex sparse data as real data. See docs/proofs/sparse.md. */
import { explaining, NoSolutionError } from '../../errors.js';
import { hasIntervals, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { Matrix, type AnyMode, type Given } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { isComplexMode, realModeOf } from '../../matrix/modes/family.js';
import { fromSideBySide, fromStackedForm, realIfPossible, sideBySide, stackedForm } from '../../matrix/real-form.js';
import { assembled, realFormOf, withEntries, type Sparse } from '../../sparse/data.js';
import { rowsOf } from '../../sparse/pattern.js';
import { SparseMatrix } from '../../sparse/sparse.js';
import type { Result } from '../enclosure.js';
import type { Setting, Task } from '../solver.js';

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

  /** The member with these entries, or the centre. */
  member(entries: Given = pointsOf(this.given.entries)): SparseMatrix {
    const { rows, cols, columns } = this.given;
    return new SparseMatrix(assembled([rows, cols], [rowsOf(this.given), columns], toExactPoints(entries).store));
  }

  /** The work's refusal of the real centre becomes that of the given data. */
  refusing<R>(work: () => R): R {
    return explaining(({ message, nullVector }) => {
      const witness = { nullVector: nullVector instanceof Matrix ? this.vector(nullVector) : undefined };
      if (!hasIntervals(this.given.entries)) return new NoSolutionError(message, witness);
      return new NoSolutionError(`for one member, ${message}`, { ...witness, member: this.member() });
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
