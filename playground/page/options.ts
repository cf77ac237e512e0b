/** The settings beside answer, mode and method. */
import type { Answer, OwnFlags } from '../../src/catalog/answers.js';
import type { ReadOptions } from '../../src/io/file.js';
import type { Question } from '../protocol.js';
import { input, numberIn, region, select } from './dom.js';

const textIn = (id: string): string | undefined => input(id).value.trim() || undefined;
const yesOrNo = (id: string): boolean | undefined => (select(id).value === '' ? undefined : select(id).value === 'yes');

export function showFlagsOf({ flags }: Answer, mode: Question['mode']): void {
  const wanted = flags.filter((name) => name !== 'rankTolerance' || mode === 'float');
  for (const field of region('flags').children) {
    if (field instanceof HTMLElement) field.hidden = !wanted.some((name) => field.querySelector(`#${name}`));
  }
}

/** All of them; an answer picks its own. */
export function flagsChosen(mode: Question['mode']): OwnFlags {
  return {
    rankTolerance: mode === 'float' ? numberIn(input('rankTolerance')) : undefined,
    hermitian: input('hermitian').checked || undefined,
    above: textIn('above'),
    below: textIn('below'),
    starts: numberIn(input('starts')),
    seed: numberIn(input('seed')),
  };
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
