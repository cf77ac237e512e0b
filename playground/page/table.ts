/** One page of a matrix, as a table. */
import type { Page, Piece, Sheet } from '../protocol.js';
import { make } from './dom.js';

export interface Table {
  readonly sheet: Sheet;
  readonly element: HTMLElement;
  readonly show: (page: Page) => void;
}

/** Longer entries wrap. */
const LONGEST_LINE = 60;

function cellOf(pieces: readonly Piece[]): HTMLElement {
  const isLong = pieces.reduce((length, { text }) => length + text.length, 0) > LONGEST_LINE;
  const content = pieces.map(({ text, isWrong }) => (isWrong ? make('del', {}, text) : text));
  return make('td', isLong ? { class: 'long' } : {}, ...content);
}

function tableOf({ rowNames, colNames, cells }: Page, title: string): HTMLElement {
  const head = make('tr', {}, make('td'), ...colNames.map((name) => make('th', { scope: 'col' }, name)));
  const rows = cells.map((row, k) => make('tr', {}, make('th', { scope: 'row' }, rowNames[k]), ...row.map(cellOf)));
  return make('table', { 'aria-label': title }, make('thead', {}, head), make('tbody', {}, ...rows));
}

/** Keeps the same entries in view in both. */
export function scrollTogether({ element: a }: Table, { element: b }: Table): void {
  for (const [leader, follower] of [
    [a, b],
    [b, a],
  ]) {
    leader.addEventListener('scroll', () => {
      // Only the one in the user's hands leads, or each would pull the other back.
      if (!leader.matches(':hover') && (follower.matches(':hover') || !leader.matches(':focus'))) return;
      const share = leader.scrollLeft / Math.max(1, leader.scrollWidth - leader.clientWidth);
      follower.scrollLeft = share * (follower.scrollWidth - follower.clientWidth);
    });
  }
}

export function tableFor(sheet: Sheet): Table {
  const { title, rows, cols, first } = sheet;
  if (rows * cols === 0)
    return { sheet, element: make('p', {}, `The matrix is empty: ${rows}×${cols}.`), show: () => undefined };
  // It takes the focus, so that the arrow keys can scroll it.
  const element = make('div', { class: 'scroll', tabindex: '0', role: 'group', 'aria-label': title });
  const show = (page: Page): void => element.replaceChildren(tableOf(page, title));
  show(first);
  return { sheet, element, show };
}
