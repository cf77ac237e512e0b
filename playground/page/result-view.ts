/** The outcome of a question: each result beside that of floating point, and the map of its digits. */
import { digitsFigure, fullWidthOf, type DigitMap } from '../../src/plot/digits.js';
import type { Outcome, Page, Part, Question } from '../protocol.js';
import { make, region, type Child } from './dom.js';
import { fitted } from './figure.js';
import { pagerFor } from './pager.js';
import type { Runner } from './runner.js';
import { savingFor } from './saving.js';
import { Stage, type Shown, type View } from './stage.js';
import { scrollTogether, tableFor, type Table } from './table.js';

/** With more columns a table scrolls anyway, so it may as well do that beside the other. */
const MOST_WHOLE_COLUMNS = 4;

function card(role: string, title: string, remark: string, ...content: Child[]): HTMLElement {
  return make(
    'div',
    { class: `card ${role}` },
    make('h4', {}, title),
    make('p', { class: 'remark' }, remark),
    ...content,
  );
}

function mapCard(map: DigitMap): HTMLElement {
  const isPooled = map.rows < map.shape.rows || map.cols < map.shape.cols;
  const picture = fitted((width) => digitsFigure('Heat map of the proved digits of each entry', map, width));
  const element = card(
    'map',
    'Proved digits',
    isPooled ? 'A cell shows the worst of several.' : 'Entry by entry.',
    picture,
  );
  element.style.flexBasis = `${fullWidthOf(map)}px`;
  return element;
}

function partOf({ name, own, float, digits }: Part, answer: string, runner: Runner): HTMLElement {
  const [mine, plain] = [own, float].map((sheet) => sheet && tableFor(sheet));
  const inStep = mine && plain && own?.rows === float?.rows && own?.cols === float?.cols;
  if (inStep) scrollTogether(mine, plain);
  const cardOf = (table: Table, role: string, suffix: string): HTMLElement =>
    card(
      role,
      table.sheet.title,
      table.sheet.remark,
      !inStep && pagerFor([table], runner),
      table.element,
      savingFor(table.sheet, [answer, name, suffix].filter(Boolean).join('-'), runner),
    );
  return make(
    'section',
    { class: 'part', 'data-name': name },
    name !== '' && make('h3', {}, name),
    inStep && pagerFor([mine, plain], runner),
    make(
      'div',
      { class: inStep && mine.sheet.cols > MOST_WHOLE_COLUMNS ? 'cards halves' : 'cards' },
      mine && cardOf(mine, 'own', ''),
      plain && cardOf(plain, 'float', 'float'),
      digits && mapCard(digits),
    ),
  );
}

const holds = (page: Page | undefined, sign: string): boolean =>
  page?.cells.some((row) => row.some((cell) => cell.some(({ text }) => text.includes(sign)))) ?? false;

/** Explains only the signs that are in use. */
function keyTo(parts: readonly Part[]): HTMLElement {
  const entry = (sample: Node, meaning: string): HTMLElement => make('li', {}, sample, ` ${meaning}`);
  const shows = (sign: string): boolean => parts.some(({ own }) => holds(own?.first, sign));
  return make(
    'ul',
    { class: 'key' },
    shows('?') &&
      entry(make('code', {}, '1.25?'), 'The true value rounds to these digits. A bare proved number is exact.'),
    shows('[') && entry(make('code', {}, '[1,2]'), 'The true value lies between these bounds.'),
    parts.some(({ own, float }) => own && float) &&
      entry(
        make('code', {}, '1.2', make('del', {}, '57')),
        'Wrong from here on: the error is proved to be at least one unit in that place.',
      ),
  );
}

function describe({ verdict, notes, parts, aboutFloat }: Outcome, answer: string, runner: Runner): Shown {
  const sections = (list: readonly Part[]): HTMLElement[] => list.map((part) => partOf(part, answer, runner));
  return [
    verdict,
    notes.length > 0 &&
      make('ul', { class: 'notes', 'aria-label': 'Notes' }, ...notes.map((note) => make('li', {}, note))),
    make('div', { class: 'parts' }, ...sections(parts.filter(({ own }) => own))),
    aboutFloat !== undefined && make('p', { class: 'about-float' }, aboutFloat),
    ...sections(parts.filter(({ own }) => !own)),
    keyTo(parts),
  ];
}

export function resultView(ask: () => Question): View {
  const stage = new Stage(region('result'));
  function run(): void {
    const question = ask();
    stage.start('answer', question, (outcome) => describe(outcome, question.answer, stage.runner));
  }
  return { stage, run };
}
