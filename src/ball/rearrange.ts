/** Balls with the entries of others, in other places. */
import { sumDigits } from '../kernel/digit-passes.js';
import { trimmed } from '../kernel/digits.js';
import { Magnitude } from '../scalar/magnitude.js';
import { Ball } from './ball.js';

/** Rows of blocks of one shape, as one ball with the largest of their radii. */
export function joinedBalls(lines: readonly (readonly Ball[])[]): Ball {
  const [all, { rows, cols }] = [lines.flat(), lines[0][0]];
  const exponent = Math.min(...all.map((ball) => (ball.planes > 0 ? ball.exponent : Infinity)));
  const [width, count] = [lines[0].length * cols, all.length * rows * cols];
  const planes: Int32Array[] = [];
  all.forEach(({ digits, exponent: own }, index) => {
    if (digits.planes.length === 0) return;
    const corner = Math.floor(index / lines[0].length) * rows * width + (index % lines[0].length) * cols;
    sumDigits(digits.count, [{ digits, shift: own - exponent, sign: 1 }]).planes.forEach((plane, level) => {
      const target = (planes[level] ??= new Int32Array(count));
      for (let i = 0; i < rows; i++) target.set(plane.subarray(i * cols, (i + 1) * cols), corner + i * width);
    });
  });
  const radius = all.reduce((most, ball) => most.max(ball.radius), Magnitude.ZERO);
  return new Ball(lines.length * rows, width, trimmed(count, planes), planes.length > 0 ? exponent : 0, radius);
}

/** The ball whose entry k, counted row by row, is entry source(k) of the one given. */
export function picked(ball: Ball, rows: number, cols: number, source: (k: number) => number): Ball {
  const index = new Int32Array(rows * cols);
  for (let k = 0; k < index.length; k++) index[k] = source(k);
  const planes = ball.digits.planes.map((plane) => {
    const picked = new Int32Array(index.length);
    for (let k = 0; k < index.length; k++) picked[k] = plane[index[k]];
    return picked;
  });
  return new Ball(rows, cols, trimmed(index.length, planes), ball.exponent, ball.radius);
}

/** Row i is row order[i] of the ball. */
export function withRows(ball: Ball, order: Int32Array): Ball {
  const { cols } = ball;
  const planes = ball.digits.planes.map((plane) => {
    const moved = new Int32Array(order.length * cols);
    order.forEach((from, i) => moved.set(plane.subarray(from * cols, (from + 1) * cols), i * cols));
    return moved;
  });
  return new Ball(order.length, cols, trimmed(order.length * cols, planes), ball.exponent, ball.radius);
}

/** The entries from `start` on, counted row by row, in another shape. */
export function runOf(ball: Ball, rows: number, cols: number, start: number): Ball {
  const planes = ball.digits.planes.map((plane) => plane.subarray(start, start + rows * cols));
  return new Ball(rows, cols, trimmed(rows * cols, planes), ball.exponent, ball.radius);
}

export function transposedBall(ball: Ball): Ball {
  const { rows, cols } = ball;
  const planes = ball.digits.planes.map((plane) => {
    const turned = new Int32Array(plane.length);
    for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < cols; j++) turned[j * rows + i] = plane[k++];
    return turned;
  });
  return new Ball(cols, rows, { count: rows * cols, planes }, ball.exponent, ball.radius);
}
