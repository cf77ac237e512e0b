/** What the type of some data says about the entries of an answer for it. There is no code here. */
import type { ComplexLike, EntryLike } from '../scalar/entry.js';
import type { Interval } from '../scalar/interval.js';
import type { MatrixJson } from './json.js';
import type { Matrix } from './matrix.js';
import type { Complex } from './modes/complex.js';

type CellsIn<Item> = Item extends string ? Item : Item extends ArrayLike<infer Cell> ? Cell : Item;

type CellOf<Data> = Data extends Matrix<infer Own> | MatrixJson<infer Own>
  ? Own
  : Data extends ArrayLike<infer Item>
    ? CellsIn<Item>
    : Data extends { readonly data: ArrayLike<infer Cell> }
      ? Cell
      : never;

type ComplexText = `${string}${'i' | 'j' | 'I' | 'J'}${'' | ')'}`;

/** `true`, or else `never`. A type that allows any entry, such as `string`, is taken to be real. */
type HasComplex<Data, Cell = CellOf<Data>> = EntryLike extends Cell
  ? never
  : Cell extends ComplexLike | ComplexText
    ? true
    : never;

type Lifted<T, Data> = [HasComplex<Data>] extends [never] ? T : T extends Complex<unknown> ? T : Complex<T>;

/** Each operand's own answer to `HasComplex` counts. */
type LiftedByAll<T, Data> = Data extends readonly [infer Head, ...infer Rest]
  ? LiftedByAll<unknown extends T ? T : Lifted<T, Head>, Rest>
  : T;

type OwnScalar<Data> = Data extends Matrix<infer Own> ? Own : Matrix<number> extends Data ? unknown : Interval;

/** The entries when no mode is given. */
export type DefaultScalar<Data> = Matrix<number> extends Data ? unknown : Lifted<Interval, Data>;

/** The type of a result's entries: T if a mode was given, otherwise what the type of the data implies. */
export type ScalarOf<Data, T> = [T] extends [never]
  ? Data extends Matrix<infer Own>
    ? Own
    : DefaultScalar<Data>
  : NoInfer<T>;

type FirstScalar<Data, First> = Data extends readonly [infer Head, ...infer Rest]
  ? Head extends Matrix<infer Own>
    ? Own
    : FirstScalar<Rest, First>
  : OwnScalar<First>;

/** The same for several matrices: the first `Matrix` among them decides, or else the first. Any may make it complex. */
export type ScalarOfAll<Data extends readonly unknown[], T> = [T] extends [never]
  ? LiftedByAll<FirstScalar<Data, Data[0]>, Data>
  : NoInfer<T>;
