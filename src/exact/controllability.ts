/** Whether B, AB, A²B, … span the whole space, as one prime shows it. */
import { factorByLu } from '../kernel/linear-solve.js';
import { multiplyDoubles } from '../kernel/product.js';
import { MOST_RESIDUE_TERMS, primeAt, reduceAll } from '../kernel/residue.js';
import type { Points } from '../matrix/matrix.js';
import { realForm } from '../matrix/real-form.js';
import { real } from '../matrix/store.js';
import { residuesOfStore } from './residues.js';

/** Blocks beyond the fewest that could span the space. A system that needs more is left to exact arithmetic. */
const SPARE_FACTOR = 4;

/** A yes is proved, since a minor that is not zero modulo a prime is not zero. A no is not. Both are real or complex. */
export function isControllableModulo(a: Points, b: Points): boolean {
  const [forms, prime] = [[a, b].map((matrix) => realForm(matrix).transpose()), primeAt(0)];
  const [step, first] = forms.map(({ store }) => residuesOfStore(real(store), prime));
  const { rows, cols: n } = forms[1];
  if (!step || !first || rows === 0 || n > MOST_RESIDUE_TERMS) return false;
  const count = Math.min(n, SPARE_FACTOR * Math.ceil(n / rows));
  const blocks = new Float64Array(count * first.length);
  for (let k = 0, block = first; k < count; k++) {
    blocks.set(block, k * first.length);
    block = multiplyDoubles(block, step, { rows, inner: n, cols: n });
    reduceAll(block, 0, block.length, prime);
  }
  return /* acceptance */ factorByLu(blocks, count * rows, n, prime).rank === n;
}
