// What a rewritten source file calls. A mutant counts as reached once it would change a value.

const isZero = (value) => value === 0 || value === 0n || value?.n === 0n || value?.isZero === true;

/** Zero or half of a number, or of any of the library's values that hold numbers. */
function weakened(value, isHalved) {
  const factor = isHalved ? 0.5 : 0;
  if (typeof value === 'number') return isHalved ? value / 2 : 0;
  if (typeof value === 'bigint') return isHalved ? value / 2n : 0n;
  if (value === undefined) return value;
  if (typeof value.n === 'bigint') return isHalved ? { n: value.n, d: 2n * value.d } : { n: 0n, d: 1n };
  if (value.inUnits) return isHalved ? value.times(value.constructor.of(0.5)) : value.constructor.ZERO;
  if (value.centreNorms) return isHalved ? value.shifted(-1) : value.constructor.zeros(value.rows, value.cols);
  if (value.store) return value.scale(factor);
  const parts = Object.entries(value).map(([key, part]) => [key, weakened(part, isHalved)]);
  return Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(parts));
}

export const mutation = {
  active: -1,
  reached: new Uint8Array(1 << 16),
  isOn(id) {
    this.reached[id] = 1;
    return id === this.active;
  },
  flip(id, value, opposite) {
    return this.isOn(id) ? opposite : value;
  },
  drop(id, value) {
    return !isZero(value) && this.isOn(id) ? weakened(value, false) : value;
  },
  halve(id, value) {
    return !isZero(value) && this.isOn(id) ? weakened(value, true) : value;
  },
  /** A reason to refuse is overlooked. */
  waive(id, value) {
    return value && !this.isOn(id);
  },
  /** A condition for accepting is taken for granted. */
  grant(id, value) {
    return value || this.isOn(id);
  },
};
