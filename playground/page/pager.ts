/** Moves tables of one shape through their matrices together. */
import { button, make } from './dom.js';
import type { Runner } from './runner.js';
import type { Table } from './table.js';

function axis(word: string, count: number, shown: number, onMove: (first: number) => void): HTMLElement | undefined {
  if (count <= shown) return undefined;
  const field = make('input', {
    type: 'number',
    min: '1',
    max: String(count),
    value: '1',
    'aria-label': `First ${word}`,
  });
  const rest = make('span', { 'aria-live': 'polite' }, `to ${shown} of ${count}`);
  let first = 0;
  function move(to: number): void {
    first = Math.max(0, Math.min(count - shown, Math.floor(to) || 0));
    field.value = String(first + 1);
    rest.textContent = `to ${first + shown} of ${count}`;
    onMove(first);
  }
  field.addEventListener('change', () => move(field.valueAsNumber - 1));
  return make(
    'div',
    { class: 'axis' },
    make('span', { class: 'word' }, `${word}s`),
    button('‹', () => move(first - shown), { 'aria-label': `Previous ${word}s` }),
    button('›', () => move(first + shown), { 'aria-label': `Next ${word}s` }),
    field,
    rest,
  );
}

/** Undefined if one page holds it all. */
export function pagerFor(tables: readonly Table[], runner: Runner): HTMLElement | undefined {
  const { rows, cols, first } = tables[0].sheet;
  const place = { top: 0, left: 0, rows: first.rowNames.length, cols: first.colNames.length };
  function turn(change: { top: number } | { left: number }): void {
    Object.assign(place, change);
    for (const { sheet, show } of tables) void runner.ask('page', { id: sheet.id, ...place }).then(show);
  }
  const down = axis('row', rows, place.rows, (top) => turn({ top }));
  const across = axis('column', cols, place.cols, (left) => turn({ left }));
  return rows * cols > 0 && (down ?? across) ? make('div', { class: 'pager' }, down, across) : undefined;
}
