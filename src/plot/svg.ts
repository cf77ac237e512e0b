/** The few pieces of SVG that every picture is made of. Pictures come line by line, like other output. */
import type { ScaleContinuousNumeric } from 'd3-scale';

export type Scale = ScaleContinuousNumeric<number, number>;
export type Attributes = Readonly<Record<string, string | number>>;

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Tick {
  readonly at: number;
  readonly label: string;
}

/** An entry of a legend. */
export type Key = readonly [colour: string, label: string];

export const INK = '#222';
/** Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart. */
export const [BLUE, ORANGE] = ['#0072b2', '#d55e00'];

const escaped = (text: string): string => text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
export const short = (value: number): string => String(Number(value.toFixed(2)));

export function element(name: string, attributes: Attributes, content: string = ''): string {
  const listed = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : escaped(value)}"`,
  );
  return `<${name}${listed.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export const titled = (title: string): string => element('title', {}, escaped(title));

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(words));
}

export const wholeTicks = (scale: Scale, count: number): Tick[] =>
  scale
    .ticks(count)
    .filter(Number.isInteger)
    .map((value) => ({ at: scale(value), label: String(value) }));

export function axes({ left, top, width, height }: Frame, across: readonly Tick[], down: readonly Tick[]): string[] {
  const marks = [
    ...across.map(({ at }) => `M${short(at)} ${short(top + height)}v4`),
    ...down.map(({ at }) => `M${left} ${short(at)}h-4`),
  ];
  return [
    element('rect', { x: left, y: top, width, height, fill: 'none', stroke: INK }),
    element('path', { d: marks.join(''), stroke: INK }),
    ...across.map(({ at, label }) => text(at, top + height + 17, label, { 'text-anchor': 'middle' })),
    ...down.map(({ at, label }) => text(left - 7, at + 4, label, { 'text-anchor': 'end' })),
  ];
}

export function legend(left: number, top: number, entries: readonly Key[]): string[] {
  return entries.flatMap(([fill, label], k) => [
    element('rect', { x: left, y: top + 18 * k, width: 12, height: 12, fill, stroke: INK, 'stroke-width': 0.5 }),
    text(left + 18, top + 18 * k + 10, label),
  ]);
}

/** A grid of coloured cells, as one path for each colour. */
export function raster(
  frame: Frame,
  rows: number,
  cols: number,
  colourAt: (row: number, col: number) => string,
): string[] {
  const runs = new Map<string, string>();
  for (let row = 0; row < rows; row++) {
    for (let start = 0, end = 1; start < cols; start = end++) {
      const colour = colourAt(row, start);
      while (end < cols && colourAt(row, end) === colour) end++;
      runs.set(colour, `${runs.get(colour) ?? ''}M${start} ${row}h${end - start}v1H${start}z`);
    }
  }
  const { left: x, top: y, width, height } = frame;
  const paths = Array.from(runs, ([fill, d]) => element('path', { fill, d }));
  const view = { viewBox: `0 0 ${cols} ${rows}`, preserveAspectRatio: 'none', 'shape-rendering': 'crispEdges' };
  return [element('svg', { x, y, width, height, ...view }, paths.join('\n'))];
}

/** A picture for a page, which gives it a background and a heading. */
export function figure(title: string, width: number, height: number, body: readonly string[]): string[] {
  const page = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${short(width)} ${short(height)}`,
    role: 'img',
  };
  const content = [titled(title), ...body];
  return [
    element('svg', { ...page, 'font-family': 'sans-serif', 'font-size': 12, fill: INK }, `\n${content.join('\n')}\n`),
  ];
}

/** A picture that stands alone. */
export function picture(title: string, width: number, height: number, body: readonly string[]): string[] {
  return figure(title, width, height, [
    element('rect', { width, height, fill: '#fff' }),
    text(width / 2, 22, title, { 'text-anchor': 'middle', 'font-size': 15 }),
    ...body,
  ]);
}
