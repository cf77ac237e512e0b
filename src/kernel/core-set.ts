import type { Core, RoutineSet } from './engine.js';
import * as plain from './routines/core.js';
import { CORE_ROUTINES } from './wasm/binary.js';

/** The one set that every thread has. */
export const CORE: RoutineSet<Core> = { plain, binary: CORE_ROUTINES };
