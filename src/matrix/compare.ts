/** Exact comparisons of stores of any built-in modes. See docs/proofs/rounding.md. */
import { contains } from '../scalar/bounds.js';
import { compare, type Rational } from '../scalar/rational.js';
import { fromDouble } from '../scalar/round-rational.js';
import { asRationals, boundsAt, doubles, partsOf, sizeOf, type RealStore, type Store } from './store.js';

/** How a double, which may be infinite, lies to a rational. NaN stays NaN, and so fails every test. */
function side(end: number, x: Rational): number {
  return Number.isFinite(end) ? compare(fromDouble(end), x) : end;
}

function containsAt(outer: RealStore, inner: RealStore, k: number): boolean {
  if (inner.kind === 'doubles') {
    if (outer.kind === 'doubles') return outer.lo[k] <= inner.lo[k] && inner.hi[k] <= outer.hi[k];
    return side(inner.lo[k], outer.lo[k]) >= 0 && side(inner.hi[k], outer.hi[k]) <= 0;
  }
  if (outer.kind === 'doubles') return side(outer.lo[k], inner.lo[k]) <= 0 && side(outer.hi[k], inner.hi[k]) >= 0;
  return contains(boundsAt(outer, k), boundsAt(inner, k));
}

export function containsAll(outer: Store, inner: Store): boolean {
  const [outerParts, innerParts] = [partsOf(outer), partsOf(inner)];
  const count = sizeOf(outer);
  for (let part = 0; part < Math.max(outerParts.length, innerParts.length); part++) {
    const [a, b] = [outerParts, innerParts].map((parts) => parts[part] ?? doubles(new Float64Array(count)));
    for (let k = 0; k < count; k++) if (!containsAt(a, b, k)) return false;
  }
  return true;
}

/** The indices of the entries by the lower ends of their real parts. Equal ones keep their order. */
export function ascendingOrder(store: Store): Int32Array {
  const { lo } = asRationals(partsOf(store)[0]);
  return Int32Array.from([...lo.keys()].sort((i, j) => compare(lo[i], lo[j])));
}
