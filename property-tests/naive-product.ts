/** Of flat arrays, of doubles or BigInts. */
export function naive(a, b, { rows, inner, cols }, zero) {
  return Array.from({ length: rows * cols }, (_, k) => {
    let sum = zero;
    for (let t = 0; t < inner; t++) sum += a[Math.floor(k / cols) * inner + t] * b[t * cols + (k % cols)];
    return sum;
  });
}
