/** Chooses the balances in which a square sparse matrix is tried. */
import { byDiagonal, byDuals, byInverse, byMatching, type Balance } from '../../approx/sparse/scalings.js';
import { matched, type Matching } from '../../factor/sparse/matching.js';
import { once } from '../../once.js';
import { isSymmetric, withValues } from '../../sparse/compressed.js';
import type { Sparse } from '../../sparse/data.js';
import { diagonalPlaces } from '../../sparse/pattern.js';
import { Prepared, type Attempt } from './attempts.js';
import { Balanced, roughSizesOf } from './balanced.js';

const MOST_RESCALINGS = 3;

/** A real square matrix that is not empty. */
export class Square {
  readonly data: Sparse;
  readonly #sizes: Float64Array;
  readonly matching: () => Matching;

  /** With a symmetric scaling, if the diagonal is full. */
  readonly symmetric = once(() =>
    diagonalPlaces(this.data).includes(-1) ? undefined : this.#prepared(byDiagonal(this.data, this.#sizes)),
  );

  readonly matched = once(() => this.#prepared(byMatching(this.data, this.#sizes, this.matching()), this.#symmetric()));

  readonly #wantsSharp: boolean;

  constructor(data: Sparse, wantsSharp: boolean = false) {
    this.#wantsSharp = wantsSharp;
    [this.data, this.#sizes] = [data, roughSizesOf(data)];
    this.matching = once(() => matched(data, this.#sizes));
  }

  #prepared(balance: Balance, earlier?: Prepared): Prepared {
    return new Prepared(new Balanced(this.data, balance), this.#wantsSharp, earlier);
  }

  readonly #symmetric = once((): Prepared | undefined => {
    const own = isSymmetric(withValues(this.data, this.#sizes)) ? this.symmetric() : undefined;
    return own && isSymmetric(own.balanced.near) ? own : undefined;
  });

  /** The balance that is tried first. */
  get first(): Prepared {
    return this.#symmetric() ?? this.matched();
  }

  /** One after another, for as long as they are asked for. There are none if the pattern alone makes the matrix singular. */
  *attempts(): Generator<Attempt> {
    const symmetric = this.#symmetric();
    if (!symmetric && this.matching().crowded) return;
    yield* this.first.iterated();
    const own = symmetric?.definite() ?? symmetric?.indefinite();
    if (own) yield own;
    let prepared = this.matched();
    for (let count = 0; ; count++) {
      const attempt = prepared.general(count > 0);
      yield attempt;
      const balance =
        count < (attempt.balanced.spread ? 1 : MOST_RESCALINGS) &&
        (byInverse(this.data, this.#sizes, prepared.balanced.balance, attempt.solve) ??
          (count === 0 && byDuals(this.data, this.#sizes, matched(this.data, this.#sizes, 0))));
      if (!balance) return;
      prepared = this.#prepared(balance, prepared);
    }
  }
}
