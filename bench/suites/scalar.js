import peer from 'interval-arithmetic';
import { Interval } from 'verimat';
import { generator, race, timed } from '../measure.js';

const theirs = peer.default ?? peer;
const COUNT = 1000;

/** Narrow intervals that do not hold zero, so that every quotient is bounded. */
function operands(seed, signed) {
  const unit = generator(seed);
  return Array.from({ length: COUNT }, () => {
    const lo = (0.5 + 8 * unit()) * (signed && unit() < 0.5 ? -1 : 1);
    return [lo, lo + unit() / 1024];
  });
}

/** Each contender gets a loop compiled for it alone: a shared one would time the dispatch on its callee. */
function sweep(call, library, make, signed) {
  const [xs, ys] = [1, 2].map((seed) => operands(seed, signed).map(make));
  const loop = new Function(
    'library',
    'xs',
    'ys',
    'results',
    `for (let i = 0; i < xs.length; i++) { const x = xs[i], y = ys[i]; results[i] = ${call}; }`,
  );
  const results = new Array(COUNT);
  return timed(() => loop(library, xs, ys, results));
}

export default function scalar() {
  for (const name of ['add', 'sub', 'mul', 'div', 'sqrt', 'exp', 'sin']) {
    const isBinary = ['add', 'sub', 'mul', 'div'].includes(name);
    const [y, signed] = [isBinary ? 'y' : '', name !== 'sqrt'];
    const label = ['exp', 'sin'].includes(name) ? 'interval-arithmetic, unproved' : 'interval-arithmetic';
    race(
      `${COUNT} scalar ${name}`,
      {
        verimat: sweep(`x.${name}(${y})`, undefined, ([lo, hi]) => new Interval(lo, hi), signed),
        [label]: sweep(`library.${name}(x, ${y})`, theirs, ([lo, hi]) => theirs(lo, hi), signed),
      },
      isBinary ? { [label]: 1 } : {},
    );
  }
}
