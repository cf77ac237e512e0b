// Looks for a small matrix on which another library's pseudo-inverse is wrong.
import fc from 'fast-check';
import math from 'mathjs/lib/browser/math.js'; // one file, which loads faster than 'mathjs'
import { pseudoInverse } from 'ml-matrix';
import { pinv } from 'verimat';
import { matchers, matrixOfRank } from 'verimat/testing';

const DIGITS = 6;
const RUNS = 100;
const libraries = { mathjs: math.pinv, 'ml-matrix': pseudoInverse };

for (const [name, theirPinv] of Object.entries(libraries)) {
  for (const rank of ['full', 'deficient']) {
    const isAccurate = fc.property(matrixOfRank(rank, { rows: { max: 5 }, cols: { max: 5 } }), (A) => {
      // In a test, this is expect(theirPinv(A)).toHaveCorrectDigits(DIGITS, pinv, A).
      const { pass, message } = matchers.toHaveCorrectDigits(theirPinv(A), DIGITS, pinv, A);
      if (!pass) throw new Error(message());
    });
    const { failed, counterexample, errorInstance } = fc.check(isAccurate, { seed: 1, numRuns: RUNS });
    const finding = failed
      ? `fails on ${JSON.stringify(counterexample[0])}\n  ${errorInstance.message}`
      : `no failure in ${RUNS} matrices`;
    console.log(`${name}, ${rank} rank: ${finding}`);
  }
}
