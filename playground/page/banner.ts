/** Each outcome in plain words, with a sign of its own for those who do not see its colour. */
import type { Kind, Verdict } from '../protocol.js';
import { make } from './dom.js';

/** The outcomes, and the states of a view that has none to show. */
export type State = Kind | 'working' | 'stale' | 'cancelled' | 'note';

const WORDS: Readonly<Record<State, readonly [sign: string, heading: string]>> = {
  proved: ['✓', 'Proved'],
  exact: ['=', 'Exact'],
  unproved: ['≈', 'Not proved: floating point'],
  none: ['∅', 'Proved: there is no answer'],
  undecided: ['?', 'No proof either way'],
  refused: ['≈', 'Floating point gave no result, which is no proof'],
  'bad-input': ['!', 'The input cannot be used'],
  fault: ['×', 'The playground failed'],
  working: ['…', 'Working'],
  stale: ['↻', 'The input has changed'],
  cancelled: ['■', 'Cancelled'],
  note: ['i', ''],
};

export interface Notice extends Omit<Verdict, 'kind'> {
  readonly kind: State;
}

/** A message may begin with a name from the library, which must keep its case. */
function sentence(message: string): string {
  const begun = message.replace(
    /^(the|there|this|that|an?|no|for|expected) /,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  return /[.?]$/.test(begun) ? begun : `${begun}.`;
}

export function banner({ kind, message, code, heading = WORDS[kind][1] }: Notice): HTMLElement {
  return make(
    'div',
    { class: 'banner', 'data-kind': kind, 'data-code': code ?? '' },
    make('span', { class: 'sign', 'aria-hidden': 'true' }, WORDS[kind][0]),
    make(
      'div',
      {},
      make('h2', {}, heading),
      message !== '' && make('p', {}, sentence(message)),
      code === 'AMBIGUOUS' && make('p', {}, 'The choices are under “More options”; a file has a field for its sheet.'),
    ),
  );
}
