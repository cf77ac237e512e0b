/** The two halves of the default path for interval data, each as a method of its own. */
import { InputError } from '../../errors.js';
import { directly, type Method } from '../../iteration/method.js';
import { isEnclosing } from '../../iteration/observation.js';
import { checkParameters, type NoParameters } from '../../iteration/parameters.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Problem } from '../../proof/problem.js';
import { solveByDefault } from '../solve.js';
import { systemSandwich } from '../task.js';
import { UncertainSystem } from '../uncertain/system.js';

type DirectInclusion = Method<'inv' | 'solve', true, false>;

function forIntervalData(
  name: string,
  parameters: object,
  enclose: (system: UncertainSystem) => Matrix<unknown>,
): DirectInclusion {
  checkParameters(name, parameters, []);
  const solve = (problem: Problem): Matrix<unknown> => {
    const { data, mode, kind, options } = problem;
    systemSandwich(problem);
    if (!isEnclosing(mode) && kind !== 'exact')
      throw new InputError(`${name} needs an interval mode, not ${mode.name}`);
    // For point data both are the solution itself.
    return kind === 'uncertain'
      ? enclose(new UncertainSystem(data[0], data[1], mode, options))
      : solveByDefault(problem);
  };
  return Object.freeze({
    name,
    answers: ['inv', 'solve'],
    encloses: true,
    needsRoots: false,
    order: undefined,
    products: undefined,
    operands: ['A', 'B'],
    run: (problem: Problem) => directly(() => solve(problem)),
  });
}

/** The Hansen-Bliek-Rohn enclosure after preconditioning, in O(n³). It needs a strongly regular matrix. */
export function hansenBliekRohn(parameters: NoParameters = {}): DirectInclusion {
  return forIntervalData('hansenBliekRohn', parameters, (system) => system.byHansenBliekRohn());
}

/** The narrowest possible enclosure for real interval data, from up to 4ⁿ point systems: for orders up to eight. */
export function hull(parameters: NoParameters = {}): DirectInclusion {
  return forIntervalData('hull', parameters, (system) => system.byHull());
}
