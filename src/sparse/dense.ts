import { factorByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { bounded } from '../matrix/enclosure.js';
import { realPoints, valuesOf } from '../matrix/given.js';
import type { Matrix } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import { orderOf } from '../matrix/shapes.js';
import { once } from '../once.js';
import { roundedData, type Compressed } from './compressed.js';
import { sparseOf, type Sparse } from './data.js';
import { checkVector, StoredOperator, type Factoring, type VectorSolver } from './operator.js';
import { dot } from './vectors.js';

/** The kernel multiplies about this many times as fast as a plain loop. */
const KERNEL_GAIN = 10;

function solverFor(a: Float64Array, n: number, shift: number): VectorSolver | undefined {
  const shifted = a.map((value, k) => (k % (n + 1) === 0 ? value - shift : value));
  const { values, rowOrder, rank } = factorByLu(shifted, n, n, NO_MODULUS);
  if (rank < n) return undefined;
  return (b) => {
    const x = Float64Array.from(rowOrder, (row) => b[row]);
    for (let i = 0; i < n; i++) x[i] -= dot(values.subarray(i * n, i * n + i), x);
    for (let i = n - 1; i >= 0; i--)
      x[i] = (x[i] - dot(values.subarray(i * n + i + 1, (i + 1) * n), x.subarray(i + 1))) / values[i * n + i];
    return x;
  };
}

export class DenseOperator extends StoredOperator {
  readonly #matrix: Matrix<number>;
  readonly #data: () => Sparse;
  readonly #entries = once(() => roundedData(this.data));

  constructor(input: unknown) {
    const given = realPoints(input);
    super(orderOf(given, 'the matrix'));
    this.#matrix = bounded(given.to(float));
    this.#data = once(() => sparseOf(given));
  }

  get data(): Sparse {
    return this.#data();
  }

  get entries(): Compressed {
    return this.#entries();
  }

  protected plan(): Factoring {
    const n = this.order;
    return { cost: (n * n) / 3 / KERNEL_GAIN, factor: (shift) => solverFor(valuesOf(this.#matrix), n, shift) };
  }

  override apply(x: Float64Array): Float64Array {
    const [n, values] = [this.order, valuesOf(this.#matrix)];
    return checkVector(x, n, 'the vector').map((_, row) => dot(values.subarray(row * n, (row + 1) * n), x));
  }

  override toMatrix(): Matrix<number> {
    return this.#matrix;
  }
}
