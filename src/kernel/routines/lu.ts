/**
 * Recursive LU with row pivoting, in floating point or modulo a prime. All but O(n²) of the work is products.
 * Modulo a prime an entry is reduced only before it is used as a factor: until then it gathers one product per pivot.
 */
import { get, getWord, LANES, mul, multiply, read, set, setWord, splat, sub, write, type Index } from './machine.js';
import { invertResidue, reduceResidue } from './residue.js';
import { firstHalf, solveLower, solveUpper } from './triangular.js';

const PANEL: Index = 8;

// The elimination in progress. Each thread has its own copy of these.
let matrix: Index = 0;
let rows: Index = 0;
let cols: Index = 0;
let modulus: number = 0;
let orders: Index = 0;
let rank: Index = 0;

function exchangeRows(first: Index, second: Index, length: Index): void {
  for (let j: Index = 0; j < length; j += LANES) {
    const kept = read(first + j, length - j);
    write(first + j, read(second + j, length - j), length - j);
    write(second + j, kept, length - j);
  }
}

function recordExchange(first: Index, second: Index): void {
  const kept = getWord(first);
  setWord(first, getWord(second));
  setWord(second, kept);
  setWord(orders + rows + cols, -getWord(orders + rows + cols));
}

/** The row with the largest entry of the column among those not yet used; −1 if all are zero. */
function findPivot(col: Index): Index {
  let best: Index = -1;
  let largest: number = 0;
  for (let row = rank, at = matrix + rank * cols + col; row < rows; row++, at += cols) {
    if (modulus > 0) set(at, reduceResidue(get(at), modulus));
    if (Math.abs(get(at)) > largest) {
      best = row;
      largest = Math.abs(get(at));
    }
  }
  return best;
}

function movePivot(row: Index, col: Index): void {
  if (row !== rank) {
    exchangeRows(matrix + row * cols, matrix + rank * cols, cols);
    recordExchange(orders + row, orders + rank);
  }
  if (col === rank) return;
  for (let at = matrix; at < matrix + rows * cols; at += cols) exchangeRows(at + col, at + rank, 1);
  recordExchange(orders + rows + col, orders + rows + rank);
}

/** Clears the column under the new pivot, and brings the columns `from` to `to` up to date. */
function subtractMultiples(place: Index, stride: Index, from: Index, to: Index, p: number): void {
  const top = matrix + place * stride;
  const end = matrix + rows * stride;
  const pivot = p > 0 ? invertResidue(get(top + place), p) : get(top + place);
  if (p > 0) for (let j = from; j < to; j++) set(top + j, reduceResidue(get(top + j), p));
  for (let at = top + stride; at < end; at += stride) {
    const factor = p > 0 ? reduceResidue(get(at + place) * pivot, p) : get(at + place) / pivot;
    set(at + place, factor);
    for (let j = from; j < to; j += LANES)
      write(at + j, sub(read(at + j, to - j), mul(splat(factor), read(top + j, to - j))), to - j);
  }
}

function eliminateColumns(from: Index, to: Index): void {
  if (to - from <= PANEL) {
    for (let col = from; col < to; col++) {
      const row = findPivot(col);
      if (row < 0) continue;
      movePivot(row, col);
      subtractMultiples(rank++, cols, col + 1, to, modulus);
    }
    return;
  }
  const middle = from + firstHalf(to - from);
  const first = rank;
  eliminateColumns(from, middle);
  const solved = matrix + first * cols + middle;
  const below = matrix + rank * cols;
  solveLower(matrix + first * (cols + 1), cols, rank - first, solved, cols, to - middle, modulus, false);
  if (rank > first && rank < rows)
    multiply(below + middle, cols, -1, below + first, cols, solved, cols, rows - rank, rank - first, to - middle);
  eliminateColumns(middle, to);
}

/** Factors the matrix in place, and gives its rank. The words get the order of the rows, of the columns, and their sign. */
export function eliminate(a: Index, height: Index, width: Index, p: number, words: Index): Index {
  matrix = a;
  rows = height;
  cols = width;
  modulus = p;
  orders = words;
  rank = 0;
  for (let k: Index = 0; k < rows + cols; k++) setWord(orders + k, k < rows ? k : k - rows);
  setWord(orders + rows + cols, 1);
  eliminateColumns(0, cols);
  return rank;
}

/** Row i of the target is the row of the source that word i of `order` names. */
export function gatherRows(from: Index, to: Index, source: Index, width: Index, order: Index, target: Index): void {
  for (let i = from; i < to; i++) {
    const row = source + getWord(order + i) * width;
    for (let j: Index = 0; j < width; j += LANES) write(target + i * width + j, read(row + j, width - j), width - j);
  }
}

/** Whole floating-point systems with one B. The slot of each holds A, room for X, its rank, and n + 1 more doubles. */
export function solveSystems(
  from: Index,
  to: Index,
  first: Index,
  slot: Index,
  n: Index,
  b: Index,
  width: Index,
): void {
  for (let a = first + from * slot; a < first + to * slot; a += slot) {
    const x = a + n * n;
    const end = x + n * width;
    const found = eliminate(a, n, n, 0, 2 * (end + 1));
    set(end, found);
    if (found < n) continue;
    gatherRows(0, n, b, width, 2 * (end + 1), x);
    solveLower(a, n, n, x, width, width, 0, false);
    solveUpper(a, n, n, x, width, width, 0);
  }
}
