/** Tabs that follow the WAI-ARIA pattern: one stop for the Tab key, and arrows to move among them. */
import { region } from './dom.js';

export class Tabs<Name extends string> {
  readonly #names: readonly Name[];
  readonly #onOpen: (name: Name) => void;
  #current: Name;

  constructor(names: readonly Name[], onOpen: (name: Name) => void) {
    this.#names = names;
    this.#onOpen = onOpen;
    this.#current = names[0];
    for (const [k, name] of names.entries()) {
      const moves: Partial<Record<string, number>> = { ArrowLeft: k - 1, ArrowRight: k + 1, Home: 0, End: -1 };
      region(`tab-${name}`).addEventListener('click', () => this.#open(name));
      region(`tab-${name}`).addEventListener('keydown', (event) => {
        const to = moves[event.key];
        if (to === undefined) return;
        event.preventDefault();
        this.#open(names[(to + names.length) % names.length]);
      });
    }
  }

  get current(): Name {
    return this.#current;
  }

  show(chosen: Name): void {
    this.#current = chosen;
    for (const name of this.#names) {
      const tab = region(`tab-${name}`);
      tab.setAttribute('aria-selected', String(name === chosen));
      tab.tabIndex = name === chosen ? 0 : -1;
      region(name).hidden = name !== chosen;
    }
  }

  #open(name: Name): void {
    this.show(name);
    region(`tab-${name}`).focus();
    this.#onOpen(name);
  }
}
