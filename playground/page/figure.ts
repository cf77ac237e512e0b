/** Pictures from src/plot, drawn again for each width so that their text keeps its size. */
import { make } from './dom.js';

export function svgOf(lines: readonly string[]): Element {
  const svg = new DOMParser().parseFromString(lines.join('\n'), 'image/svg+xml').documentElement;
  // The cells are a picture within the picture, which has no name of its own.
  for (const inner of svg.querySelectorAll('svg')) inner.setAttribute('aria-hidden', 'true');
  return svg;
}

export function fitted(draw: (width: number) => string[]): HTMLElement {
  const holder = make('div', { class: 'figure' });
  let drawnWidth = 0;
  const observer = new ResizeObserver(() => {
    if (!holder.isConnected) return observer.disconnect();
    const width = holder.clientWidth;
    if (width === 0 || width === drawnWidth) return;
    drawnWidth = width;
    // Drawing changes the height, which an observer must not do within its own frame.
    requestAnimationFrame(() => holder.replaceChildren(svgOf(draw(width))));
  });
  observer.observe(holder);
  return holder;
}
