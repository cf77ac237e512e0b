import { Matrix } from '../src/index.js';
import { realSystem } from '../src/inverse/real-system.js';
import { ballRung } from '../src/inverse/solve-rung.js';
import { climb } from '../src/proof/ladder.js';

/** Small matrices normally take the exact route, so ball arithmetic is run on them directly as well. */
export function inBalls(a, b, mode) {
  const system = realSystem(Matrix.given(a), b && Matrix.given(b));
  return climb(
    mode,
    {},
    ballRung(system, mode, (bits) => bits < 20_000),
  );
}
