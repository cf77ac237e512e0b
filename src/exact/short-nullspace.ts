/** Null vectors of point data, where they cost no more than one elimination modulo a prime. */
import type { Exact, Points } from '../matrix/matrix.js';
import { exactModeOf } from '../matrix/modes/family.js';
import { fromRealForm, realForm } from '../matrix/real-form.js';
import { Echelon } from './echelon.js';
import { ExactSystem } from './exact-system.js';

/** The echelon basis, if it has small entries or involves few columns. */
export function shortNullspace(a: Points): Exact | undefined {
  const found = new Echelon(realForm(a)).shortNullVectors(Infinity, (columns) => new ExactSystem(columns).nullspace());
  return found && fromRealForm(found.read(), exactModeOf(a.mode));
}
