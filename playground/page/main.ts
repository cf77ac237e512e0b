/** The page's entry: joins the form, the examples and the views. */
import { basinsView } from './basins-view.js';
import { convergenceView } from './convergence-view.js';
import { button, region } from './dom.js';
import { EXAMPLES, type Example } from './examples.js';
import { Form } from './form.js';
import { resultView } from './result-view.js';
import { Tabs } from './tabs.js';

const form = new Form();
const views = {
  result: resultView(() => form.question),
  convergence: convergenceView(() => form.question),
  basins: basinsView(),
};
const tabs = new Tabs(['result', 'convergence', 'basins'], (name) => {
  if (views[name].stage.isStale) views[name].run();
});
const exampleButtons = EXAMPLES.map((example) => button(example.title, () => load(example), { class: 'chip' }));

/** `example` is the one that the form now holds, if any. */
function onChange(example?: Example): void {
  exampleButtons.forEach((each, k) => each.setAttribute('aria-pressed', String(EXAMPLES[k] === example)));
  region('story').textContent =
    example?.story ?? 'Text means what it says: 0.1 is one tenth, 2/3 a fraction, and 2±0.1 an interval.';
  views.result.stage.outdate('Run');
  views.convergence.stage.outdate('Run');
  views.convergence.refresh();
}

function run(): void {
  if (tabs.current === 'basins') tabs.show('result');
  views[tabs.current].run();
}

function load(example: Example): void {
  form.load(example);
  onChange(example);
  run();
}

region('examples').append(...exampleButtons);
form.element.addEventListener('input', () => onChange());
form.element.addEventListener('submit', (event) => {
  event.preventDefault();
  run();
  // On a phone the outcome is below the form, and beside a long form it may be above the window.
  const { top } = region('views').getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) region('views').scrollIntoView();
});
form.element.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.element.requestSubmit();
});
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') views[tabs.current].stage.cancel();
});
// Left to the browser, a dropped file would replace the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}
load(EXAMPLES[0]);
