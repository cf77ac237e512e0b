import * as math from 'mathjs';
import * as verimat from 'verimat';
import { doubles, race, timed } from '../measure.js';
import { arb } from '../peers/native.js';

/** Moves the eigenvalues into the right half-plane. */
const shifted = (rows) => rows.map((row, i) => row.map((x, j) => (i === j ? x + Math.sqrt(rows.length) : x)));

const byArb = (answer, target) => ({ name: 'Arb, 53 bits', target, on: (a) => () => arb(answer, a, 53) });

const WORK = {
  eigvals: { peer: byArb('eigvals', 5) },
  expm: { peer: byArb('expm', 2) },
  sqrtm: { prepare: shifted, peer: { name: 'mathjs, unproved', target: 4, on: (a) => timed(() => math.sqrtm(a)) } },
  logm: { prepare: shifted },
  signm: {},
  polar: {},
  svdvals: {},
};

export default function functions() {
  for (const [answer, { prepare = (rows) => rows, peer }] of Object.entries(WORK)) {
    const [small, large] = [100, 500].map((order) => prepare(doubles(order)));
    let least = Infinity;
    function ours() {
      const result = timed(() => verimat[answer](small))();
      least = Math.min(least, result.seconds);
      return result;
    }
    const others = peer && { [peer.name]: peer.on(small) };
    race(`${answer}, 100`, { verimat: ours, ...others }, peer && { [peer.name]: peer.target }, peer ? 8 : 3);
    function atScale() {
      const { seconds } = timed(() => verimat[answer](large))();
      return { seconds, note: `time grows as n^${(Math.log(seconds / least) / Math.log(5)).toFixed(1)}` };
    }
    if (peer) race(`${answer}, 500`, { verimat: atScale }, {}, 1);
  }
}
