// Prints a JSON file of true answers for a test suite in any language: each as fractions, and as the nearest doubles.
import { det, inv, pinv } from 'verimat';
import { reference, roundedReference } from 'verimat/testing';

const regular = [
  [4, -2, 1],
  [-2, 4, -2],
  [1, -2, 3],
];
const deficient = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];

const cases = [
  ['inv', inv, regular],
  ['pinv', pinv, deficient],
].map(([name, answer, A]) => ({
  name,
  A,
  determinant: reference(det, A).toFraction(),
  exact: reference(answer, A).toJSON().entries,
  nearest: roundedReference(answer, A),
}));
console.log(JSON.stringify(cases, null, 2));
