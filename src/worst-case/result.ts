/** What a search has found, as the caller sees it. */
import { InputError } from '../errors.js';
import type { Point } from '../formula/box.js';
import { boxAt } from '../formula/box.js';
import type { MemberValues } from '../formula/family.js';
import type { Members } from '../front/members.js';
import type { RunOptions } from '../front/method.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Complex } from '../matrix/modes/complex.js';
import { once } from '../once.js';
import type { Interval } from '../scalar/interval.js';
import type { Enclosure } from '../verify/enclosure.js';
import { oneAtATime, scaleOf, type Span } from '../verify/tolerance/sharpen.js';

/** One member. */
export interface Extreme {
  /** Each is exact. There are none without the option `parameters`. */
  readonly parameters: MemberValues;
  /** The operands, in `exact` or its complex form. An entry that a formula makes irrational is a narrow interval. */
  readonly data: readonly Matrix<unknown>[];
}

/** How far an entry moves when one parameter goes from end to end, and the others stay nominal. It is not proved. */
export interface Influence {
  /** Of a parameter, or a place such as `A[1,2]`. */
  readonly name: string;
  readonly swing: number;
}

/** A complex entry has one for each part. */
type ByPart<T, Own> = T extends Complex<unknown> ? Complex<Own> : Own;

export interface WorstCase<T = Interval> {
  /** Holds the answer of every member. */
  readonly outer: Matrix<T>;
  /** By row and column. Some member's entry is at most `lo`, and some member's is at least `hi`. */
  readonly inner: readonly (readonly ByPart<T, { readonly lo: number; readonly hi: number }>[])[];
  /**
   * No entry of `outer` is wider than the true range by more than this share of it. An entry that is not seen to move
   * counts as 0 once it is pinned to a millionth of its size or of the widest range, and otherwise as infinite.
   */
  readonly excess: number;
  /** The tight answer with every parameter in its middle. */
  readonly nominal: Matrix<T>;
  /** The members at which an entry's inner ends are attained, and that entry's own excess. */
  worst(row: number, col?: number): ByPart<T, { readonly lo: Extreme; readonly hi: Extreme; readonly excess: number }>;
  /** The parameters that move an entry, the strongest first. */
  sensitivity(row: number, col?: number): Influence[];
}

export function resultOf(
  members: Members<string, RunOptions>,
  spans: readonly Span[],
  outer: Enclosure,
): WorstCase<unknown> {
  const [{ atlas, nominal }, { rows, cols }, scale] = [members, outer, scaleOf(spans)];
  const { family } = atlas;
  function spansAt(row: number, col: number = 0): Span[] {
    if (![row, col].every(Number.isInteger) || row < 0 || row >= rows || col < 0 || col >= cols)
      throw new InputError(`a ${rows}×${cols} result has no entry (${row}, ${col}); count from zero`, 'INDEX');
    const first = 2 * (row * cols + col);
    return spans.slice(first, first + (outer.store.kind === 'pair' ? 2 : 1));
  }
  const byPart = <R>([re, im]: readonly R[]): R => (im ? ({ re, im } as R) : re);
  /** The data of a large member takes long, and is seldom read. */
  function memberAt(point: Point): Extreme {
    const values = once(() => family.valuesAt(point));
    const [parameters, data] = [
      once(() => family.parametersFor(values())),
      once(() => Object.values(family.dataFor(values()))),
    ];
    return {
      get parameters(): MemberValues {
        return parameters();
      },
      get data(): Matrix<unknown>[] {
        return data();
      },
    };
  }
  const table = once(() =>
    oneAtATime(atlas, (point) => {
      const { piece } = atlas.chart(boxAt(point));
      const near = piece && spans.map(({ output }) => piece.range(output));
      return near?.every((own, k) => own.wid() <= 1e-4 * (spans[k].reached || Infinity)) ? near : members.tight(point);
    }),
  );
  return {
    outer,
    inner: Array.from({ length: rows }, (_, i) =>
      Array.from({ length: cols }, (__, j) => byPart(spansAt(i, j).map(({ inner }) => inner))),
    ),
    excess: spans.reduce((most, span) => Math.max(most, span.excess(scale)), 0),
    nominal,
    worst: (row, col) =>
      byPart(
        spansAt(row, col).map((span) => ({
          lo: memberAt(span.ends[0].best.point),
          hi: memberAt(span.ends[1].best.point),
          excess: span.excess(scale),
        })),
      ),
    sensitivity(row, col) {
      const [own, middle, swings] = [spansAt(row, col), members.tight(family.nominal), new Map<string, number>()];
      table().forEach((ends, axis) => {
        const moves = own.map(({ output, reached }) => {
          const values = [middle[output].mid(), ends[0][output], ends[1][output]];
          return reached > 0 ? Math.max(...values) - Math.min(...values) : 0;
        });
        const name = family.labels[axis];
        if (family.termsOfAxis[axis].length > 0) swings.set(name, (swings.get(name) ?? 0) + Math.max(...moves));
      });
      return Array.from(swings, ([name, swing]) => ({ name, swing })).sort((a, b) => b.swing - a.swing);
    },
  };
}
