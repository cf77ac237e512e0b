/** The proof that a system has no solution: a combination of its equations. See docs/proofs/everyday.md. */
import { NoSolutionError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { shortNullspace } from '../../exact/short-nullspace.js';
import { wholeColumns } from '../../exact/whole-columns.js';
import { eliminateCompletely, nullspaceOfFactors } from '../../factor/elimination.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { placed } from '../../matrix/masks.js';
import { Matrix, range, type Points } from '../../matrix/matrix.js';
import { isBuiltIn } from '../../matrix/mode.js';
import { entrySizes } from '../../matrix/sizes.js';
import { once } from '../../once.js';

/** With more equations, a combination may have thousands of digits, and waits until it is read. */
const EAGER_ROWS = 60;
const MOST_SPELT_CHARACTERS = 160;

const isNonzero = (size: number): boolean => size > -Infinity;

/** The first of these combinations that does not take B to zero. */
function contradicting(basis: Points, b: Points): Points {
  return basis.column(Math.floor(entrySizes(basis.transpose().mul(b), 'largest').findIndex(isNonzero) / b.cols));
}

/** Of the first equations that are independent with their right sides, some are dependent without them. */
function firstCombination(a: Points, b: Points): Points {
  const both = Matrix.blocks([[toExactPoints(a), toExactPoints(b)]]);
  const rows = new ExactSystem(both).minor().rows.slice().sort();
  const found = wholeColumns(new ExactSystem(a.select(rows).transpose()).nullspace().column(0));
  return placed(found, a.rows, 1, (i) => rows.indexOf(i));
}

/** Such as "2·(1) − (3) gives 0 = 5". Undefined if that is too long for a message. */
function spelt(y: Points, b: Points): string | undefined {
  const sizes = entrySizes(y, 'largest');
  const terms = Array.from(
    range(0, y.rows).filter((i) => isNonzero(sizes[i])),
    (i) => {
      const factor = y.textAt(i, 0, 'proved');
      const [, sign, size] = /^(-?)(\d+)$/.exec(factor) ?? ['', '', `(${factor})`];
      return `${sign ? '-' : '+'} ${size === '1' ? '' : `${size}·`}(${i + 1})`;
    },
  );
  const sums = y.transpose().mul(b);
  const col = entrySizes(sums, 'largest').findIndex(isNonzero);
  const left = terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
  const text = `${left} gives 0 = ${sums.textAt(0, col, 'proved')}${b.cols > 1 ? ` in column ${col + 1} of B` : ''}`;
  return text.length > MOST_SPELT_CHARACTERS ? undefined : text;
}

function quickCombination(a: Points, b: Points): Points | undefined {
  if (!isBuiltIn(a.mode)) return contradicting(nullspaceOfFactors(eliminateCompletely(a.transpose())), b);
  if (Math.min(a.rows, a.cols) <= EAGER_ROWS) return firstCombination(a, b);
  const basis = shortNullspace(a.transpose());
  return basis && contradicting(wholeColumns(basis), b);
}

/** For a system that is proved to have no solution. `whose` says which system, if it is one of many. */
export function contradiction(a: Points, b: Points, whose: string = ''): NoSolutionError {
  const quick = quickCombination(a, b);
  const sum = quick && spelt(quick, b);
  const error = new NoSolutionError(
    `${whose}the equations contradict each other${sum ? `: ${sum}` : ''}; lstsq gives the best fit`,
    {},
    'INCONSISTENT',
  );
  const read = quick ? { value: quick } : { get: once(() => firstCombination(a, b)) };
  return Object.defineProperty(error, 'combination', { ...read, enumerable: true });
}
