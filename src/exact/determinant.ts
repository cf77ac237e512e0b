/** The exact determinant of point data. */
import { diagonalBlocks, matchedRows } from '../matrix/blocks.js';
import { productOfEntries, scalarOf } from '../matrix/entrywise.js';
import { signOfOrder } from '../matrix/masks.js';
import { Matrix, type Exact, type Points } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { exactModeOf } from '../matrix/modes/family.js';
import { clearDenominators } from '../matrix/modes/rational-product.js';
import { exact } from '../matrix/modes/rational.js';
import { entrySizes } from '../matrix/sizes.js';
import { asRationals, pair, partsOf, rationals } from '../matrix/store.js';
import { isIrreducible } from '../matrix/structure.js';
import * as Q from '../scalar/rational.js';
import { bareissCost, complexDeterminantByBareiss, solveByBareiss } from './bareiss.js';
import { ExactSystem } from './exact-system.js';
import { integerForm, IntegerMatrix } from './integer-matrix.js';
import { complexDeterminantByResidues, determinantByResidues, multimodularCost } from './multimodular.js';

export function exactDeterminantCost(n: number, bits: number): number {
  return Math.min(bareissCost(n, 0, bits), multimodularCost(n, 0, bits));
}

function realDeterminant(a: Points): Exact {
  const { integers, rowFactors, colFactors } = integerForm(a);
  const [n, bits] = [a.rows, integers.hadamardBits];
  const core =
    multimodularCost(n, 0, bits) < bareissCost(n, 0, bits)
      ? determinantByResidues(integers)
      : (solveByBareiss(integers, new IntegerMatrix(n, 0, []))?.denominator ?? 0n);
  const value = rowFactors.reduce(Q.mul, Q.ratio(colFactors.reduce((product, factor) => product * factor, core)));
  return scalarOf(value);
}

function complexDeterminant({ rows: n, store }: Points): Exact {
  const parts = partsOf(store).map((part) => asRationals(part).lo);
  const interleaved = Array.from({ length: 2 * n * n }, (_, k) => parts[k % 2][k >> 1]);
  const { integers, denominators } = clearDenominators(interleaved, n, 2 * n, 'row');
  const [re, im] = [0, 1].map((part) => IntegerMatrix.generate(n, n, (i, j) => integers[2 * (i * n + j) + part]));
  const d = denominators.reduce((product, factor) => product * factor, 1n);
  const bits = Math.max(re.hadamardBits, im.hadamardBits);
  // A complex step of Bareiss's takes about five real ones, and a complex residue two.
  const byResidues = 2 * multimodularCost(n, 0, bits) < 5 * bareissCost(n, 0, bits);
  const core = byResidues ? complexDeterminantByResidues(re, im) : complexDeterminantByBareiss(re, im);
  const [realPart, imaginaryPart] = core.map((value) => rationals([{ n: value, d }]));
  return Matrix.wrap(complex(exact), 1, 1, pair(realPart, imaginaryPart));
}

/** The determinant is the sign times the product of those of the blocks. */
export function determinantBlocks(a: Points): { sign: number; blocks: Points[] } {
  if (isIrreducible(a) && !entrySizes(a.diagonal(), 'largest').includes(-Infinity)) return { sign: 1, blocks: [a] };
  const order = matchedRows(a);
  const blocks = diagonalBlocks(a.select(order));
  return blocks.length > 1 ? { sign: signOfOrder(order), blocks } : { sign: 1, blocks: [a] };
}

/** From this order on, one prime and a null vector are much quicker than all the primes that a zero would take. */
const LEAST_TESTED_ORDER = 16;

function ofBlock(a: Points): Exact {
  if (a.rows >= LEAST_TESTED_ORDER && /* acceptance */ new ExactSystem(a).singularity())
    return Matrix.zeros(1, 1, exactModeOf(a.mode));
  return a.store.kind === 'pair' ? complexDeterminant(a) : realDeterminant(a);
}

/** As a 1×1 matrix. */
export function exactDeterminant(a: Points): Exact {
  if (a.rows < LEAST_TESTED_ORDER) return ofBlock(a);
  const { sign, blocks } = determinantBlocks(a);
  return productOfEntries(Matrix.blocks(blocks.map((block) => [ofBlock(block)]))).scale(sign);
}
