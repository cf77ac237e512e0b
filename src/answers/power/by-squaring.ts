import { report } from '../../kernel/watch.js';

/** x^k for k ≥ 1, from the highest bit of k down. `times` is told the power that it makes, and may give up. */
export function bySquaring<X>(x: X, k: bigint, times: (a: X, b: X, power: bigint) => X | undefined): X | undefined {
  const bits = k.toString(2);
  let [found, power]: [X | undefined, bigint] = [x, 1n];
  for (let step = 1; found && step < bits.length; step++) {
    report('squaring', step / bits.length);
    found = times(found, found, (power *= 2n));
    if (found && bits[step] === '1') found = times(found, x, ++power);
  }
  return found;
}
