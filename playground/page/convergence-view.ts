/** The steps of several methods on the question in the form. */
import { methodsFor } from '../../src/catalog/methods.js';
import { PENS, comparisonFigure, penSample } from '../../src/plot/comparison.js';
import type { Course, Question } from '../protocol.js';
import { make, region } from './dom.js';
import { fitted, svgOf } from './figure.js';
import { Stage, type Shown, type View } from './stage.js';

/** Of the many methods for inverses, these start alike and show what the order does. */
const FAVOURITES = ['schulz', 'hyperPower', 'orderTen'];

function rowOf({ method, steps, failure }: Course, index: number): HTMLElement {
  const sample = make('span', { class: 'figure pen', 'aria-hidden': 'true' }, svgOf(penSample(index)));
  return make(
    'tr',
    {},
    make('th', { scope: 'row' }, sample, method),
    make('td', {}, String(Math.max(0, steps.length - 1))),
    make('td', {}, failure ?? 'reached the answer'),
  );
}

function describe(courses: readonly Course[], { answer, mode }: Question): Shown {
  const arrived = courses.filter(({ failure }) => failure === undefined).length;
  const head = make('tr', {}, ...['Method', 'Steps', 'End'].map((name) => make('th', { scope: 'col' }, name)));
  const runs = courses.map(({ steps }) => steps);
  return [
    {
      kind: 'note',
      heading: `${arrived} of ${courses.length} reached the answer`,
      message: `${answer} in ${mode === 'float' ? 'floating point, which proves nothing' : `the ${mode} mode`}`,
    },
    runs.some(({ length }) => length > 0) &&
      fitted((width) => comparisonFigure('Residual and digits at each step of each method', runs, width)),
    make('table', { class: 'courses' }, make('thead', {}, head), make('tbody', {}, ...courses.map(rowOf))),
    make(
      'p',
      { class: 'remark' },
      'Each method has its own residual, such as I − AX or AXA − A. Zero is drawn on the lower edge.',
    ),
  ];
}

export function convergenceView(ask: () => Question): View & { readonly refresh: () => void } {
  const [stage, list, form] = [new Stage(region('convergence')), region('rivals'), region('compare')];
  const boxes = (): HTMLInputElement[] => [...list.querySelectorAll('input')];
  const chosen = (): string[] => boxes().flatMap(({ checked, value }) => (checked ? [value] : []));

  function keepToPens(): void {
    const isFull = chosen().length >= PENS.length;
    for (const box of boxes()) box.disabled = isFull && !box.checked;
  }

  /** Offers the methods that suit the question, and keeps the choice among them as far as it can. */
  function refresh(): void {
    const { answer, mode } = ask();
    const offered = methodsFor([answer]).filter(({ order, modes }) => order !== undefined && modes.includes(mode));
    const names = offered.map(({ name }) => name);
    if (
      names.join() ===
      boxes()
        .map(({ value }) => value)
        .join()
    )
      return;
    const kept = [chosen(), FAVOURITES, names.slice(0, 3)].find((some) => some.some((name) => names.includes(name)));
    list.replaceChildren(
      ...offered.map(({ name, order }) => {
        const box = make('input', { type: 'checkbox', value: name });
        box.checked = kept?.includes(name) ?? false;
        return make('label', { class: 'chip' }, box, name, make('small', {}, ` order ${order}`));
      }),
    );
    form.hidden = names.length === 0;
    keepToPens();
  }

  function run(): void {
    const question = ask();
    // The method in the form takes part with its parameters.
    const methods = chosen().map((name) => (question.method?.startsWith(`${name}:`) ? question.method : name));
    if (methods.length > 0) return stage.start('compare', { question, methods }, (found) => describe(found, question));
    const message = form.hidden
      ? `No method that takes steps serves ${question.answer} in this mode. Try inv, pinv, sqrtm, signm, lyap or care`
      : 'Tick at least one method';
    stage.show({ kind: 'note', heading: 'Nothing to compare', message });
  }

  list.addEventListener('input', () => {
    keepToPens();
    stage.outdate('Compare');
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    run();
  });
  return { stage, run, refresh };
}
