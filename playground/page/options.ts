/** The settings beside answer, mode and method. */
import { ANSWERS, flagsOf, type Offered, type OwnFlags } from '../../src/catalog/answers.js';
import type { ReadOptions } from '../../src/io/file.js';
import type { Question } from '../protocol.js';
import { input, make, numberIn, region, select } from './dom.js';

const yesOrNo = (id: string): boolean | undefined => (select(id).value === '' ? undefined : select(id).value === 'yes');

/** Each flag of any answer once, so that its value stays when the answer changes. */
const FLAGS = [...new Map(ANSWERS.flatMap(flagsOf).map((flag) => [flag.name, flag])).values()];

export function addFlags(): void {
  for (const { name: id, type, label, placeholder = '' } of FLAGS) {
    const isAlone = ANSWERS.map(flagsOf).some((flags) => flags.length === 1 && flags[0].name === id);
    const wide = isAlone ? ' wide' : '';
    region('flags').append(
      type === 'boolean'
        ? make('label', { class: `tick${wide}` }, make('input', { type: 'checkbox', id }), label)
        : make('div', { class: `field${wide}` }, make('label', { for: id }, label), make('input', { id, placeholder })),
    );
  }
}

const flagsIn = (answer: Offered, mode: Question['mode']): ReturnType<typeof flagsOf> =>
  flagsOf(answer).filter(({ isForFloat }) => !isForFloat || mode === 'float');

export function showFlagsOf(answer: Offered, mode: Question['mode']): void {
  const wanted = flagsIn(answer, mode);
  for (const field of region('flags').children) {
    if (field instanceof HTMLElement) field.hidden = !wanted.some(({ name }) => field.querySelector(`#${name}`));
  }
}

/** A field that is left blank gives no value. */
export function flagsChosen(answer: Offered, mode: Question['mode']): OwnFlags {
  const valueIn = (field: HTMLInputElement, type?: string): unknown =>
    type === 'number' ? numberIn(field) : (type === 'boolean' ? field.checked : field.value.trim()) || undefined;
  return Object.fromEntries(
    flagsIn(answer, mode).map(({ name, type, turnsOff }) => [
      name,
      turnsOff ? !input(name).checked : valueIn(input(name), type),
    ]),
  );
}

export function readingChosen(): ReadOptions {
  return {
    decimal: (['point', 'comma'] as const).find((mark) => mark === select('decimal').value),
    empty: select('empty').value === 'zero' ? 'zero' : undefined,
    header: yesOrNo('header'),
    rowLabels: yesOrNo('rowLabels'),
  };
}

export function limitsChosen(): Question['limits'] {
  return { tight: input('tight').checked, maxSteps: numberIn(input('maxSteps')), maxBits: numberIn(input('maxBits')) };
}
