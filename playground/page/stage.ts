/** Where a view shows its work: a banner, progress with cancel, and then what was found. */
import type { Calls, Found, Given } from '../protocol.js';
import { banner, type Notice } from './banner.js';
import { button, make, present, type Child } from './dom.js';
import { Failure, Runner } from './runner.js';

export interface View {
  readonly stage: Stage;
  readonly run: () => void;
}

export type Shown = readonly [notice: Notice, ...content: Child[]];

export class Stage {
  /** Each view has its own, so that cancelling one leaves the results of the others. */
  readonly runner = new Runner();
  readonly #status = make('div', { role: 'status', tabindex: '-1' });
  readonly #bar = make('progress', { 'aria-label': 'Progress' });
  // Outside the live region, which would read out every step.
  readonly #step = make('span', { class: 'step' });
  readonly #progress = make(
    'div',
    { class: 'progress', hidden: '' },
    this.#bar,
    button('Cancel', () => this.cancel()),
    this.#step,
  );
  readonly #content = make('div', { class: 'content' });
  #state: Notice['kind'] = 'stale';

  constructor(parent: HTMLElement) {
    parent.append(this.#status, this.#progress, this.#content);
  }

  get isStale(): boolean {
    return this.#state === 'stale';
  }

  start<Call extends keyof Calls>(call: Call, given: Given<Call>, describe: (found: Found<Call>) => Shown): void {
    this.show({ kind: 'working', message: '' });
    this.#bar.removeAttribute('value');
    this.#step.textContent = '';
    this.runner
      .ask(call, given, ({ stage, fraction }) => {
        if (fraction > 0) this.#bar.value = fraction;
        else this.#bar.removeAttribute('value');
        this.#step.textContent = stage;
      })
      .then((found) => this.show(...describe(found)))
      .catch((error: unknown) =>
        this.show(error instanceof Failure ? error.verdict : { kind: 'fault', message: String(error) }),
      );
  }

  cancel(): void {
    if (this.#state === 'working') this.show({ kind: 'cancelled', message: 'The work was stopped' });
  }

  /** `action` names the button that brings the view up to date. */
  outdate(action: string): void {
    if (!this.isStale) this.show({ kind: 'stale', message: `Press ${action} to work it out` });
  }

  /** Ends any work under way, and replaces all that was on show. */
  show(...[notice, ...content]: Shown): void {
    this.runner.stop();
    const hadFocus = [this.#progress, this.#content].some((part) => part.contains(document.activeElement));
    this.#state = notice.kind;
    this.#status.replaceChildren(banner(notice));
    this.#progress.hidden = notice.kind !== 'working';
    this.#content.replaceChildren(...present(content));
    if (hadFocus) this.#status.focus();
  }
}
