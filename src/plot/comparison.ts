/** Several methods on one problem: their residuals, and below them their digits. */
import { scaleLinear } from 'd3-scale';
import { decadeTicks, series, sizeScale, spanOf, type Measures } from './history.js';
import { BLUE, ORANGE, axes, element, figure, text, wholeTicks, type Frame } from './svg.js';

/** Okabe and Ito's colours, and a dash each for those who cannot tell them apart. */
export const PENS: readonly (readonly [colour: string, dash: string])[] = [
  [BLUE, 'none'],
  [ORANGE, '7 3'],
  ['#009e73', '2 3'],
  ['#cc79a7', '9 3 2 3'],
  ['#e69f00', '13 4'],
  ['#56b4e9', '4 4'],
];
/** The pixels that a step needs for its dot to leave the dashes visible. */
const DOT_ROOM = 12;
const [LEFT, RIGHT] = [52, 14];

/** A sample of the line of the run with this index, for a legend. */
export function penSample(index: number): string[] {
  const [stroke, dash] = PENS[index];
  return figure(`line ${index + 1}`, 36, 10, [
    element('path', { d: 'M0 5H36', stroke, 'stroke-width': 2.5, 'stroke-dasharray': dash }),
  ]);
}

/** At most as many runs as there are pens. */
export function comparisonFigure(title: string, runs: readonly (readonly Measures[])[], width: number): string[] {
  const sizes: Frame = { left: LEFT, top: 24, width: width - LEFT - RIGHT, height: 230 };
  const digits: Frame = { ...sizes, top: 310, height: 130 };
  const all = runs.flat();
  const lastStep = Math.max(1, ...runs.map(({ length }) => length - 1));
  const across = scaleLinear([0, lastStep], [LEFT, LEFT + sizes.width]);
  const bySize = sizeScale(
    all.map(({ residual }) => residual),
    sizes,
  );
  const [, mostDigits] = spanOf(all.map((step) => step.digits));
  const byDigits = scaleLinear([0, mostDigits], [digits.top + digits.height, digits.top])
    .nice()
    .clamp(true);
  const stepTicks = wholeTicks(across, sizes.width / 70);
  const hasDots = sizes.width / lastStep >= DOT_ROOM;
  return figure(title, width, 480, [
    text(LEFT, sizes.top - 9, 'residual'),
    ...axes(sizes, stepTicks, decadeTicks(bySize)),
    text(LEFT, digits.top - 9, 'digits enclosed or settled'),
    ...axes(digits, stepTicks, wholeTicks(byDigits, 4)),
    ...runs.map((steps, k) => {
      const [colour, dash] = PENS[k];
      const pen = { colour, hasDots, line: { 'stroke-width': 2, 'stroke-dasharray': dash } };
      const lines = [
        ...series(steps, 'residual', across, bySize, pen),
        ...series(steps, 'digits', across, byDigits, pen),
      ];
      return element('g', {}, lines.join('\n'));
    }),
    text(LEFT + sizes.width / 2, 475, 'step', { 'text-anchor': 'middle' }),
  ]);
}
