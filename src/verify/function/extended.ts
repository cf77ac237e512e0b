/** The square root and the logarithm where an eigenvalue is negative. See docs/proofs/functions.md. */
import { explaining, InputError, tooWide } from '../../errors.js';
import { hasIntervals, toExactPoints } from '../../matrix/enclosure.js';
import type { Exact, Given, Intervals, Matrix, Named, Points, Scalar } from '../../matrix/matrix.js';
import type { Mode } from '../../matrix/mode.js';
import { complex } from '../../matrix/modes/complex.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { proved, type Result, type RungIn } from '../enclosure.js';
import { workingBits, type LadderOptions } from '../ladder.js';
import { solveWith, type Setting, type Solver, type Task } from '../solver.js';
import { blockwise } from './blocks.js';
import { functionSolver, type MatrixFunction } from './solver.js';
import { contextOf } from './square-root.js';
import { factorOf, NO_TURN, turnOf, type Turn } from './turn.js';

/** The way from the principal value at a turned matrix to the value at the matrix itself. */
export interface Extension {
  readonly f: MatrixFunction;
  /** Throws if zero is an eigenvalue that has no value. The result has the other eigenvalues, and positive ones. */
  regular(points: Points): Points;
  /** In the complex form of `exactInterval`, to about so many bits. */
  back(value: Intervals, turn: Turn, bits: number): Intervals;
  /** Absent if the function of a negative number is never rational. */
  backExactly?(value: Exact, turn: Turn): Exact;
  /** Puts in the parts of the value at these points that are known to be zero. */
  withZeros?(value: Intervals, a: Points): Intervals;
  /** Names the branch. */
  readonly note: string;
}

/** The mode must be a complex one that does not round. */
const turned = <T extends Scalar>(a: Given, turn: Turn, mode: Mode<T>): Matrix<T> =>
  a.to(mode).entrywise('mul', factorOf(turn).mul(factorOf(turn)).to(mode));

function ofBlock({ f, back, withZeros }: Extension, block: Points, turn: Turn, limits: LadderOptions): RungIn {
  const own = realIfPossible(turned(block, turn, complex(exact)));
  const rung = f.prove(own, contextOf(f.requireDefined, own, limits));
  return (mode) => (bits) => {
    const found = rung(own.store.kind === 'pair' ? complex(exactInterval) : exactInterval)(bits + 2);
    const value = found && back(found.to(complex(exactInterval)), turn, bits + 8);
    return value && proved((withZeros?.(value, block) ?? value).to(mode));
  };
}

function turnedSolver(extension: Extension, turn: Turn): Solver<Named<'A'>, undefined> {
  const { f, regular, back, backExactly } = extension;
  return {
    approximate: undefined,
    // A block that needs no turn, or half a turn, keeps its zero parts.
    prove: ({ A }, _, limits) => ({
      rungIn: blockwise(A, (block) =>
        ofBlock(extension, block, block.rows === A.rows ? turn : turnOf(regular(block), limits), limits),
      ),
    }),
    exact({ A }, limits) {
      const own = turned(A, turn, complex(exact));
      const found = backExactly && f.exact(own, contextOf(f.requireDefined, own, limits));
      return found && backExactly(found, turn);
    },
    intervalData({ A }, mode, limits) {
      const found = functionSolver(f).intervalData({ A: turned(A, turn, complex(exactInterval)) }, mode, limits);
      return proved(back(found.to(complex(exactInterval)), turn, workingBits(mode)).to(mode));
    },
  };
}

/** The result is complex if an eigenvalue is negative. */
export function extendedTask(extension: Extension, data: Named<'A'>, hasMethod: boolean): Task {
  if (hasMethod) throw new InputError('a method finds only the principal value; leave out the method, or extended');
  function byDefault(setting: Setting): Result {
    const [{ A }, mode] = [data, complex(realModeOf(setting.mode))];
    const turn = turnOf(hasIntervals(A) ? A : extension.regular(toExactPoints(A)), setting.options);
    const solve = (): Result =>
      turn === NO_TURN
        ? solveWith(functionSolver(extension.f), data, setting)
        : solveWith(turnedSolver(extension, turn), data, { ...setting, mode }).withNote(extension.note);
    // A member that has no principal value may have an extended one, and the turned intervals hold other matrices too.
    return hasIntervals(A) ? explaining(tooWide, solve) : solve();
  }
  return { byDefault };
}
