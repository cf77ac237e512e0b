/** The field for one matrix: text, or a file that is chosen or dropped. */
import type { Operand } from '../protocol.js';
import { button, make } from './dom.js';

const [FEWEST_LINES, MOST_LINES] = [3, 6];

export class OperandField {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #text: HTMLTextAreaElement;
  readonly #sheet: HTMLInputElement;
  readonly #fileName = make('span', { class: 'file-name' });
  readonly #chip: HTMLElement;
  #file?: File;

  constructor(name: string, isOptional: boolean) {
    const id = `operand-${name}`;
    this.#name = name;
    this.#text = make('textarea', {
      id,
      wrap: 'off',
      spellcheck: 'false',
      autocapitalize: 'off',
      placeholder: 'Paste a matrix, or drop a file',
    });
    this.#sheet = make('input', { 'aria-label': `Sheet of ${name}`, placeholder: 'Sheet' });
    const remove = button('Remove', () => this.#take(undefined), { 'aria-label': `Remove the file for ${name}` });
    this.#chip = make('div', { class: 'file' }, this.#fileName, this.#sheet, remove);
    const picker = make('input', { type: 'file', hidden: '' });
    const choose = button('Choose file', () => picker.click(), {
      class: 'link',
      'aria-label': `Choose file for ${name}`,
    });
    const label = make('label', { for: id }, `Matrix ${name}`, isOptional && make('small', {}, ' optional'));
    this.element = make(
      'div',
      { class: 'operand', 'data-name': name },
      make('div', { class: 'heading' }, label, choose, picker),
      this.#text,
      this.#chip,
    );
    picker.addEventListener('change', () => {
      if (picker.files?.length) this.#take(picker.files[0]);
      // So that the same file can be chosen again.
      picker.value = '';
    });
    this.#text.addEventListener('input', () => this.#fit());
    this.#acceptDrops();
    this.fill('');
  }

  get operand(): Operand {
    return { name: this.#name, source: this.#file ?? this.#text.value, sheet: this.#sheet.value.trim() || undefined };
  }

  get isBlank(): boolean {
    return !this.#file && this.#text.value.trim() === '';
  }

  fill(text: string): void {
    this.#text.value = text;
    this.#fit();
    this.#hold(undefined);
  }

  #fit(): void {
    this.#text.rows = Math.max(FEWEST_LINES, this.#text.value.split('\n', MOST_LINES).length);
  }

  /** The file is read in the worker, so a large one never passes through the page. */
  #hold(file: File | undefined): void {
    this.#file = file;
    this.#fileName.textContent = file?.name ?? '';
    this.#sheet.value = '';
    this.#text.hidden = file !== undefined;
    this.#chip.hidden = file === undefined;
  }

  #take(file: File | undefined): void {
    this.#hold(file);
    if (!file) this.#text.focus();
    this.element.dispatchEvent(new Event('input', { bubbles: true }));
  }

  #acceptDrops(): void {
    const { element } = this;
    element.addEventListener('dragover', () => element.classList.add('over'));
    element.addEventListener('dragleave', () => element.classList.remove('over'));
    element.addEventListener('drop', ({ dataTransfer }) => {
      element.classList.remove('over');
      if (dataTransfer?.files.length) this.#take(dataTransfer.files[0]);
    });
  }
}
