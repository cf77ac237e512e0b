import type { RoutineSet } from '../engine.js';
import * as plain from '../routines/vectors.js';
import { VECTOR_ROUTINES } from '../wasm/binary.js';

export const VECTORS: RoutineSet<typeof plain> = { plain, binary: VECTOR_ROUTINES };
