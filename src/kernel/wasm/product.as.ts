// AssemblyScript: the product of row-major binary64 matrices, with 128-bit SIMD.
// Every entry is a sum of its terms, in an order that depends on the inner dimension alone.

const TILE_ROWS: usize = 2;
const TILE_COLS: usize = 8;
/** Rows and inner terms of a packed block of A, which stays in the L2 cache. */
const HEIGHT: usize = 256;
const DEPTH: usize = 256;

/** Columns of B packed in one sweep down its rows, each of which lies in another page. */
const SWEEP_COLS: usize = 64;

/** With a spare cache line, so that the panels of a sweep do not compete for one set of the cache. */
const PANEL_BYTES: usize = (DEPTH + 1) * TILE_COLS * 8;
const TILE_BYTES: usize = TILE_ROWS * TILE_COLS * 8;

function multiplyAdd(x: v128, y: v128, sum: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(x, y, sum) : f64x2.add(sum, f64x2.mul(x, y));
}

/**
 * Adds the product of a packed strip and a packed panel to the 2×8 tile at c, two terms a turn.
 * Exported so that it is not inlined: the engine optimises it after a few calls.
 */
export function tile(depth: usize, a: usize, b: usize, c: usize, stride: usize): void {
  const zero = f64x2.splat(0);
  let c00 = zero, c01 = zero, c02 = zero, c03 = zero, c10 = zero, c11 = zero, c12 = zero, c13 = zero;
  let x0: v128, x1: v128, y: v128;
  const last = a + (depth - 1) * 16;
  do {
    x0 = v128.load64_splat(a, 0);
    x1 = v128.load64_splat(a, 8);
    y = v128.load(b, 0);
    c00 = multiplyAdd(x0, y, c00);
    c10 = multiplyAdd(x1, y, c10);
    y = v128.load(b, 16);
    c01 = multiplyAdd(x0, y, c01);
    c11 = multiplyAdd(x1, y, c11);
    y = v128.load(b, 32);
    c02 = multiplyAdd(x0, y, c02);
    c12 = multiplyAdd(x1, y, c12);
    y = v128.load(b, 48);
    c03 = multiplyAdd(x0, y, c03);
    c13 = multiplyAdd(x1, y, c13);
    if (a == last) break;
    x0 = v128.load64_splat(a, 16);
    x1 = v128.load64_splat(a, 24);
    y = v128.load(b, 64);
    c00 = multiplyAdd(x0, y, c00);
    c10 = multiplyAdd(x1, y, c10);
    y = v128.load(b, 80);
    c01 = multiplyAdd(x0, y, c01);
    c11 = multiplyAdd(x1, y, c11);
    y = v128.load(b, 96);
    c02 = multiplyAdd(x0, y, c02);
    c12 = multiplyAdd(x1, y, c12);
    y = v128.load(b, 112);
    c03 = multiplyAdd(x0, y, c03);
    c13 = multiplyAdd(x1, y, c13);
    a += 32;
    b += 128;
  } while (a <= last);
  addRow(c, c00, c01, c02, c03);
  addRow(c + stride, c10, c11, c12, c13);
}

function addRow(c: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(c, f64x2.add(v128.load(c), first));
  v128.store(c, f64x2.add(v128.load(c, 16), second), 16);
  v128.store(c, f64x2.add(v128.load(c, 32), third), 32);
  v128.store(c, f64x2.add(v128.load(c, 48), fourth), 48);
}

/** Packs sign·A into strips of two rows, term by term. A row past the edge repeats the last, and is never stored. */
export function packRows(rows: usize, depth: usize, a: usize, stride: usize, sign: f64, to: usize): void {
  const factor = f64x2.splat(sign);
  for (let row: usize = 0; row < rows; row += TILE_ROWS) {
    const upper = a + row * stride;
    const lower = row + 1 < rows ? upper + stride : upper;
    for (let at: usize = 0; at < depth * 8; at += 8, to += 16) {
      v128.store(to, f64x2.mul(factor, v128.load64_lane(lower + at, v128.load64_zero(upper + at), 1)));
    }
  }
}

/** Packs B into panels of eight columns, the last padded with zeros. */
export function packPanels(cols: usize, depth: usize, b: usize, stride: usize, panels: usize): void {
  for (let term: usize = 0; term < depth; term++, b += stride, panels += TILE_COLS * 8) {
    let from = b, to = panels, left = cols;
    for (; left >= TILE_COLS; left -= TILE_COLS, from += TILE_COLS * 8, to += PANEL_BYTES) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
    if (left == 0) continue;
    for (let col: usize = 0; col < TILE_COLS; col++) store<f64>(to + col * 8, col < left ? load<f64>(from + col * 8) : 0);
  }
}

/** Adds the part of a spare tile that lies inside the matrix, and clears the tile. */
function addEdge(rows: usize, cols: usize, spare: usize, c: usize, stride: usize): void {
  for (let row: usize = 0; row < TILE_ROWS; row++, c += stride) {
    for (let col: usize = 0; col < TILE_COLS; col++, spare += 8) {
      if (row < rows && col < cols) store<f64>(c + col * 8, load<f64>(c + col * 8) + load<f64>(spare));
      store<f64>(spare, 0);
    }
  }
}

function addBlock(
  scratch: usize, c: usize, cStride: usize, sign: f64, a: usize, aStride: usize, b: usize, bStride: usize,
  rows: usize, depth: usize, cols: usize,
): void {
  const spare = scratch;
  const panels = spare + TILE_BYTES;
  const strips = panels + (SWEEP_COLS / TILE_COLS) * PANEL_BYTES;
  packRows(rows, depth, a, aStride, sign, strips);
  for (let col: usize = 0; col < cols; col += TILE_COLS) {
    const inSweep = col % SWEEP_COLS;
    if (inSweep == 0) packPanels(min(SWEEP_COLS, cols - col), depth, b + col * 8, bStride, panels);
    const panel = panels + (inSweep / TILE_COLS) * PANEL_BYTES;
    for (let row: usize = 0; row < rows; row += TILE_ROWS) {
      const target = c + row * cStride + col * 8;
      const inside = row + TILE_ROWS <= rows && col + TILE_COLS <= cols;
      tile(depth, strips + row * depth * 8, panel, inside ? target : spare, inside ? cStride : TILE_COLS * 8);
      if (!inside) addEdge(rows - row, cols - col, spare, target, cStride);
    }
  }
}

/** Takes the place of this thread's scratch, and the arguments of `Multiply`. They count doubles, and not bytes. */
export function multiply(
  scratch: usize, c: usize, cStride: usize, update: i32, a: usize, aStride: usize, b: usize, bStride: usize,
  rows: usize, inner: usize, cols: usize,
): void {
  for (let top: usize = 0; top < rows; top += HEIGHT) {
    const height = min(HEIGHT, rows - top);
    for (let row = top; update == 0 && row < top + height; row++) {
      for (let at = (c + row * cStride) * 8, end = at + cols * 8; at < end; at += 8) store<f64>(at, 0);
    }
    for (let term: usize = 0; term < inner; term += DEPTH) {
      addBlock(
        scratch * 8, (c + top * cStride) * 8, cStride * 8, update < 0 ? -1 : 1,
        (a + top * aStride + term) * 8, aStride * 8, (b + term * bStride) * 8, bStride * 8,
        height, min(DEPTH, inner - term), cols,
      );
    }
  }
}
