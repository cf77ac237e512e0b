import { Matrix, type Exact } from '../matrix/matrix.js';
import { exact } from '../matrix/modes/rational.js';

/** The command counts rows and columns from 1. */
export const shownOrder = (order: ArrayLike<number>): Exact =>
  Matrix.from({ rows: 1, cols: order.length, data: Array.from(order, (k) => k + 1) }, exact);
