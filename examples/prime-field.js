// A mode of your own: the integers modulo a prime. The generic algorithms need nothing but these operations.
import { inv, Matrix } from 'verimat';

export function primeField(p) {
  const reduce = (x) => ((x % p) + p) % p;
  const power = (x, e) => (e === 0n ? 1n : reduce(power(reduce(x * x), e / 2n) * (e % 2n === 1n ? x : 1n)));
  const div = (a, b) => {
    if (reduce(b) === 0n) throw new RangeError(`${b} has no inverse modulo ${p}`);
    return reduce(a * power(b, p - 2n));
  };
  return {
    name: `GF(${p})`,
    zero: 0n,
    one: 1n,
    add: (a, b) => reduce(a + b),
    sub: (a, b) => reduce(a - b),
    mul: (a, b) => reduce(a * b),
    div,
    isZero: (x) => x === 0n,
    fromRatio: div,
  };
}

if (process.argv[1]?.endsWith('prime-field.js')) {
  // The key of a Hill cipher over 29 symbols, and the key that undoes it.
  const key = Matrix.from(
    [
      [6, 24, 1],
      [13, 16, 10],
      [20, 17, 15],
    ],
    primeField(29n),
  );
  console.log(inv(key));
  console.log(key.mul(inv(key)));
}
