/** Settles whether a real square sparse matrix is regular. See docs/proofs/sparse.md. */
import { NoSolutionError, NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { hasIntervals } from '../../matrix/enclosure.js';
import type { Exact } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import type { Sparse } from '../../sparse/data.js';
import type { Attempt } from './attempts.js';
import type { Certificate } from './certificate.js';
import { areCrowded, floatingPart, shortNullVector } from './null-vector.js';
import { Square } from './square.js';

export interface Certified extends Attempt {
  readonly certificate: Certificate;
}

/** A balanced matrix whose least singular value seems to be below this may be singular. */
const SUSPICIOUS = 1e-13;

/** The places of the zeros prove the matrix singular. */
export class Crowding extends NoSolutionError {
  readonly row: number;

  constructor(row: number) {
    super(
      `the matrix is singular whatever its values are, since some rows, such as row ${row + 1}, have their entries in too few columns; look for a missing entry`,
    );
    this.row = row;
  }
}

const singular = (nullVector: Exact): NoSolutionError =>
  new NoSolutionError('the matrix is singular; fix an unknown, as by grounding a node of a network', { nullVector });

const tooHard = (): NotProvedError =>
  new NotProvedError('the matrix is too ill-conditioned for a sparse proof; float may give an unproved solution');

export class Regularity {
  readonly square: Square;
  #least = 0;
  #isProved = false;

  /** Throws a `NoSolutionError` if it can prove the centre singular. */
  readonly #refute = once((): void => {
    const { data, matching, matched } = this.square;
    const [nullVector, { crowded }] = [shortNullVector(data, matched()), matching()];
    if (nullVector) throw singular(nullVector);
    if (crowded && /* acceptance */ areCrowded(data, crowded)) throw new Crowding(crowded[0]);
  });

  constructor(data: Sparse, wantsSharp: boolean = false) {
    this.square = new Square(data, wantsSharp);
    const nullVector = floatingPart(data, this.square.first.balanced);
    if (nullVector) throw singular(nullVector);
  }

  /** Takes note of about the least singular value, and looks for a null vector if that is tiny. */
  notice(least: number): void {
    if ((this.#least = least) < SUSPICIOUS) this.#refute();
  }

  /** Why the attempts have run out. */
  failure(): NotProvedError {
    if (this.#isProved) return tooHard();
    this.#refute();
    if (this.#least < SUSPICIOUS)
      return new NotProvedError(
        'the matrix looks singular, but no short null vector proves it; check for a missing boundary condition or ground',
      );
    if (hasIntervals(this.square.data.entries))
      return new NotProvedError(`not every member of the matrix is proved regular; ${SPLIT_ADVICE}`, 'TOO_WIDE');
    return tooHard();
  }

  /** The attempts that prove it regular. It ends by throwing. */
  *certified(): Generator<Certified, never> {
    for (const attempt of this.square.attempts()) {
      const certificate = attempt.certify();
      if (certificate) {
        report(`proved regular by ${certificate.name}`, 1);
        this.#isProved = true;
        yield { ...attempt, certificate };
      }
      if (!this.#isProved) this.notice(attempt.least());
    }
    throw this.failure();
  }
}
