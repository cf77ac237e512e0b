/** Which parameters matter most: a bar for each. */
import { scaleLinear } from 'd3-scale';
import type { Influence } from '../worst-case/index.js';
import { BLUE, axes, element, picture, text, wholeTicks } from './svg.js';

const MOST_BARS = 20;
const [WIDTH, LEFT, TOP, ROW] = [640, 150, 44, 22];
const MOST_NAME = 20;

/** Each entry's influences count as shares of their sum, so that entries of any size count alike. */
export function influencePicture(title: string, entries: readonly (readonly Influence[])[]): string[] {
  const totals = entries.map((own) => own.reduce((sum, { swing }) => sum + swing, 0));
  const [moving, shares] = [totals.filter((total) => total > 0).length, new Map<string, number>()];
  entries.forEach((own, k) => {
    for (const { name, swing } of own)
      shares.set(name, (shares.get(name) ?? 0) + (swing > 0 ? (100 * swing) / totals[k] / moving : 0));
  });
  const bars = [...shares].sort(([, a], [, b]) => b - a).slice(0, MOST_BARS);
  const frame = { left: LEFT, top: TOP, width: WIDTH - LEFT - 60, height: ROW * Math.max(1, bars.length) };
  const across = scaleLinear([0, Math.max(1, bars[0]?.[1] ?? 0)], [LEFT, LEFT + frame.width]).nice();
  const middleOf = (k: number): number => TOP + ROW * (k + 0.5);
  const names = bars.map(([name], k) => ({
    at: middleOf(k),
    label: name.length > MOST_NAME ? `${name.slice(0, MOST_NAME - 1)}…` : name,
  }));
  const left = shares.size > bars.length ? `; the first ${bars.length} of ${shares.size} are shown` : '';
  return picture(title, WIDTH, TOP + frame.height + 50, [
    ...bars.flatMap(([, share], k) => [
      element('rect', { x: LEFT, y: middleOf(k) - 7, width: across(share) - LEFT, height: 14, fill: BLUE }),
      text(across(share) + 5, middleOf(k) + 4, `${share.toFixed(1)}%`),
    ]),
    ...axes(frame, wholeTicks(across, 6), names),
    text(
      WIDTH / 2,
      TOP + frame.height + 38,
      `share of ${moving > 1 ? "an entry's movement, on average" : 'the movement'}, in percent (not proved)${left}`,
      { 'text-anchor': 'middle' },
    ),
  ]);
}
