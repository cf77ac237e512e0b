/**
 * An approximate solver for an operator of rounded points, with the certificates that may bound its inverse.
 * See docs/proofs/equations.md.
 */
import { SmithSeries } from '../../approx/equation/smith.js';
import { finite } from '../../approx/steps.js';
import { unlessBrokenDown } from '../../errors.js';
import type { Points } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { once } from '../../once.js';
import { clusterCertificate, eigenvectorCertificate, schurCertificate } from './comparison-certificate.js';
import type { InverseBounder, Operator } from './equation.js';
import { lyapunovCertificate } from './lyapunov-certificate.js';
import { SchurSolver } from './sylvester-form.js';

/** In decimals, a Schur form is soon paid for by solves that would take more squarings than these. */
const MOST_SQUARINGS = 12;

export class OperatorInverse {
  readonly #series?: SmithSeries;
  readonly #schur: () => SchurSolver;

  constructor(operator: Operator) {
    operator.factors.forEach(finite);
    this.#series = unlessBrokenDown(() => SmithSeries.of(operator));
    this.#schur = once(() => new SchurSolver(operator));
  }

  solve(c: Points): Points {
    const isSlow = (this.#series?.squarings ?? 0) > MOST_SQUARINGS && formatOf(c.mode).precision !== 'binary64';
    return finite(((!isSlow && this.#series) || this.#schur()).solve(c));
  }

  /** The cheapest first. With `stable`, only one that proves the factors stable; `quick` and `slow` share out `any`. */
  *certificates(
    wanted: 'stable' | 'any' | 'quick' | 'slow',
    beforeSlow?: () => void,
    skipsSchur?: () => boolean,
  ): Generator<InverseBounder> {
    const provesTooLittle = /* refusal */ wanted === 'stable' && this.#series?.isMirrored;
    const series = provesTooLittle ? undefined : this.#series;
    const stable = [() => series && lyapunovCertificate(series)];
    const quick = [...stable, () => eigenvectorCertificate(this.#schur())];
    const slow = [
      () => clusterCertificate(this.#schur()),
      () => (skipsSchur?.() ? undefined : schurCertificate(this.#schur())),
    ];
    for (const make of { stable, quick, slow, any: [...quick, ...slow] }[wanted]) {
      if (make === slow[0]) beforeSlow?.();
      const certificate = unlessBrokenDown(make);
      if (certificate) yield certificate;
    }
  }
}
