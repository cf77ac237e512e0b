/** A map of the proved digits of each entry. */
import { scaleLinear } from 'd3-scale';
import type { Matrix } from '../matrix/matrix.js';
import { MAY_BE_ZERO, provedDigits } from './proved-digits.js';
import { axes, legend, picture, raster, text, wholeTicks, type Frame, type Tick } from './svg.js';

/** Beyond this many rows or columns, a cell stands for several entries and shows the worst of them. */
const MOST_CELLS = 200;
/** Up to this many, the counts are written in. */
const MOST_WRITTEN = 14;
const [SIDE, LEFT, TOP, GAP, MOST_CELL_SIDE] = [480, 60, 60, 55, 48];
const [EXACT, UNSIZED] = ['#ffffff', '#bbbbbb'];
const SHADES = ['#e66101', '#fddf92', '#74add1'];

interface Cells {
  readonly name: string;
  readonly matrix: Matrix<unknown>;
  readonly rows: number;
  readonly cols: number;
  readonly counts: Float64Array;
}

function cellsOf(name: string, matrix: Matrix<unknown>): Cells {
  const [rows, cols] = [Math.min(matrix.rows, MOST_CELLS), Math.min(matrix.cols, MOST_CELLS)];
  const counts = new Float64Array(rows * cols).fill(Infinity);
  provedDigits(matrix).forEach((count, k) => {
    const [row, col] = [Math.floor(k / matrix.cols), k % matrix.cols];
    const cell = Math.floor((row * rows) / matrix.rows) * cols + Math.floor((col * cols) / matrix.cols);
    counts[cell] = Math.min(counts[cell], count);
  });
  return { name, matrix, rows, cols, counts };
}

function indexTicks(count: number, start: number, length: number): Tick[] {
  return wholeTicks(scaleLinear([0.5, count + 0.5], [start, start + length]), Math.max(1, length / 45));
}

function panel(
  { name, matrix, rows, cols, counts }: Cells,
  frame: Frame,
  colourOf: (count: number) => string,
): string[] {
  const { left, top, width, height } = frame;
  const written = Array.from(Math.max(rows, cols) <= MOST_WRITTEN ? counts : [], (count, k) =>
    text(
      left + ((k % cols) + 0.5) * (width / cols),
      top + (Math.floor(k / cols) + 0.5) * (height / rows) + 4,
      count === Infinity ? 'exact' : count === MAY_BE_ZERO ? '0?' : String(count),
      { 'text-anchor': 'middle' },
    ),
  );
  return [
    text(left, top - 8, name),
    ...raster(frame, rows, cols, (row, col) => colourOf(counts[row * cols + col])),
    ...written,
    ...axes(frame, indexTicks(matrix.cols, left, width), indexTicks(matrix.rows, top, height)),
  ];
}

/** The matrices are enclosures or exact, and each gets a panel under its name. */
export function digitsPicture(title: string, parts: Readonly<Record<string, Matrix<unknown>>>): string[] {
  const all = Object.entries(parts)
    .map(([name, matrix]) => cellsOf(name, matrix))
    .filter(({ counts }) => counts.length > 0);
  const found = new Set(all.flatMap(({ counts }) => [...new Set(counts)]));
  const finite = [...found].filter((count) => count >= 0 && count < Infinity).sort((a, b) => b - a);
  const most = Math.max(1, finite[0] ?? 1);
  const shade = scaleLinear([0, most / 2, most], SHADES);
  const colourOf = (count: number): string =>
    count === Infinity ? EXACT : count === MAY_BE_ZERO ? UNSIZED : shade(count);
  const stride = Math.ceil(finite.length / 8);
  const keys = legend(LEFT + SIDE + 20, TOP, [
    ...(found.has(Infinity) ? [[EXACT, 'exact'] as const] : []),
    ...finite
      .filter((_, k) => k % stride === 0 || k === finite.length - 1)
      .map((count) => [shade(count), `${count} ${count === 1 ? 'digit' : 'digits'}`] as const),
    ...(found.has(MAY_BE_ZERO) ? [[UNSIZED, 'may be zero'] as const] : []),
  ]);
  let top = TOP;
  const panels = all.flatMap((cells) => {
    const [width, height] = [cells.cols, cells.rows].map((count) => Math.min(SIDE, count * MOST_CELL_SIDE));
    const frame = { left: LEFT, top, width, height };
    top += height + GAP;
    return panel(cells, frame, colourOf);
  });
  return picture(title, LEFT + SIDE + 140, Math.max(top - 20, TOP + 9 * keys.length + 10), [...panels, ...keys]);
}
