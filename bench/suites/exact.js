import * as math from 'mathjs';
import { decimalInterval, exact, inv } from 'verimat';
import { doubles, duration, integers, race, timed } from '../measure.js';
import { arb, flintInverse, pariInverse } from '../peers/native.js';

/** Reading every entry is timed once, apart from the inverse. */
function withReadout(work) {
  let note;
  return timed(work, (result) => {
    const start = performance.now();
    return (note ??= result.toArray() && `reading every entry: ${duration((performance.now() - start) / 1000)}`);
  });
}

export default function exactAndDecimal() {
  const small = integers(50);
  const fractions = small.map((row) => row.map((x) => math.fraction(x)));
  race(
    'exact inv, order 50',
    { verimat: withReadout(() => inv(small, { mode: exact })), 'mathjs, fractions': timed(() => math.inv(fractions)) },
    { 'mathjs, fractions': 100 },
    2,
  );
  const large = integers(200);
  race(
    'exact inv, order 200',
    {
      verimat: withReadout(() => inv(large, { mode: exact })),
      FLINT: () => flintInverse(large),
      PARI: () => pariInverse(large),
    },
    { FLINT: 3, PARI: 3 },
    5,
  );
  const a = doubles(200);
  race(
    '100-digit inv, order 200',
    { verimat: withReadout(() => inv(a, { mode: decimalInterval(100) })), 'Arb, 333 bits': () => arb('inv', a, 333) },
    { 'Arb, 333 bits': 1.5 },
    5,
  );
}
