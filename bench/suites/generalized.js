import * as ml from 'ml-matrix';
import { float, pinv } from 'verimat';
import { doubles, race, randomRows, timed } from '../measure.js';

const small = (rows, cols) => new ml.Matrix(randomRows(rows, cols, (u) => Math.floor(11 * u) - 5));

export default function generalized() {
  const PEER = 'ml-matrix, unproved';
  for (const [title, a, target, rounds] of [
    ['pinv, 1000×500 doubles', doubles(1000, 500), 5, 2],
    ['pinv, 200×150 integers of rank 100', small(200, 100).mmul(small(100, 150)).to2DArray(), 0.25, 6],
  ]) {
    const contenders = {
      verimat: timed(() => pinv(a)),
      'verimat, float': timed(() => pinv(a, { mode: float })),
      [PEER]: timed(() => ml.pseudoInverse(new ml.Matrix(a))),
    };
    race(title, contenders, { [PEER]: target }, rounds);
  }
}
