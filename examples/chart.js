// The line chart that the examples print, as SVG.
import { scaleLinear, scaleLog } from 'd3-scale';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#555555', '#e69f00'];
const text = (x, y, words, more = '') => `<text x="${x}" y="${y}" ${more}>${words}</text>`;

function axis(values, isLog, range) {
  const domain = [Math.min(...values), Math.max(...values)];
  const scale = (isLog ? scaleLog : scaleLinear)(domain, range).nice();
  if (!isLog) return { scale, ticks: scale.ticks(6) };
  const decades = scaleLinear(scale.domain().map(Math.log10), range).ticks(6).filter(Number.isInteger);
  return { scale, ticks: decades.map((decade) => Number(`1e${decade}`)) };
}

const label = (value) => (value !== 0 && Math.abs(Math.log10(Math.abs(value))) > 3 ? value.toExponential() : value);

/** Each curve is a list of [x, y] under its name. `log` names the logarithmic axes: 'y', 'xy' or ''. */
export function chart({ title, across, down, log = '' }, curves) {
  const all = Object.values(curves).flat();
  const x = axis(
    all.map(([own]) => own),
    log.includes('x'),
    [80, 620],
  );
  const y = axis(
    all.map(([, own]) => own),
    log.includes('y'),
    [330, 70],
  );
  const place = ([left, up]) => `${x.scale(left).toFixed(1)},${y.scale(up).toFixed(1)}`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 820 380" font-family="sans-serif" font-size="13" role="img">',
    `<title>${title}</title><rect width="820" height="380" fill="white"/>`,
    text(410, 24, title, 'text-anchor="middle" font-size="15"'),
    ...y.ticks.map(
      (value) =>
        `<path d="M80 ${y.scale(value)}H620" stroke="#ddd"/>${text(72, y.scale(value) + 4, label(value), 'text-anchor="end"')}`,
    ),
    ...x.ticks.map((value) => text(x.scale(value), 348, label(value), 'text-anchor="middle"')),
    text(350, 370, across, 'text-anchor="middle"'),
    text(20, 54, down),
    ...Object.entries(curves).flatMap(([name, points], k) => [
      `<polyline points="${points.map(place).join(' ')}" fill="none" stroke="${COLOURS[k]}" stroke-width="1.5"/>`,
      text(634, 80 + 20 * k, name, `fill="${COLOURS[k]}"`),
    ]),
    '</svg>',
  ].join('\n');
}
