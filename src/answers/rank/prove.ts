/** The echelon basis of the null space of point data. See docs/proofs/exact.md. */
import { ExactSystem } from '../../exact/exact-system.js';
import { fitting } from '../../matrix/enclosure.js';
import { Matrix, range, type Points } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { inMode, proved, type Result } from '../../verify/enclosure.js';
import { climb } from '../../verify/ladder.js';
import { solveRung } from '../../verify/linear/prove.js';
import { enclosingMode, type Setting } from '../../verify/solver.js';

/** A long basis is enclosed, where the mode would round it anyway. */
export function nullspaceOfPoints(a: Points, { mode, options }: Setting): Result {
  const system = new ExactSystem(a);
  const rows = formatOf(mode).precision === 'exact' ? undefined : system.leadingRows();
  if (!rows) return inMode(fitting(system.nullspace(), mode), mode);
  const [rank, rounding] = [rows.length, enclosingMode(mode)];
  const rung = solveRung(a.select(rows, range(0, rank)), a.select(rows, range(rank, a.cols)), rounding);
  const basis = climb(rounding, options, (bits) => {
    const top = rung(bits);
    return top && proved(Matrix.blocks([[top.neg()], [Matrix.identity(a.cols - rank, rounding)]]));
  });
  return inMode(basis, mode);
}
