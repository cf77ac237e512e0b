/** The question: its answer, matrices, mode and method. */
import { ANSWERS, type Offered } from '../../src/catalog/answers.js';
import { methodsFor } from '../../src/catalog/methods.js';
import { operandsOf } from '../../src/front/answer.js';
import type { Question } from '../protocol.js';
import { byId, input, numberIn, region, select, withParameters } from './dom.js';
import type { Example } from './examples.js';
import { OperandField } from './operand-field.js';
import { addFlags, flagsChosen, limitsChosen, readingChosen, showFlagsOf } from './options.js';

const MODES = ['interval', 'exact', 'float'] as const;

export class Form {
  readonly element = byId('question', HTMLFormElement);
  /** By name, so that a matrix stays when the answer changes. */
  readonly #fields = new Map<string, OperandField>();

  constructor() {
    addFlags();
    select('answer').append(...ANSWERS.map(({ name, summary }) => new Option(`${name}: ${summary}`, name)));
    select('answer').addEventListener('input', () => this.#showAnswer());
    region('modes').addEventListener('input', () => this.#showMethods());
    select('method').addEventListener('input', () => this.#resetParameters());
  }

  get question(): Question {
    const [answer, mode, method] = [this.#answer, this.#mode, select('method').value];
    const given = operandsOf(answer).filter((name) => name !== answer.optional?.name || !this.#field(name).isBlank);
    return {
      answer: answer.name,
      operands: given.map((operand) => this.#field(operand).operand),
      mode,
      digits: mode === 'exact' ? undefined : numberIn(input('digits')),
      method: method ? withParameters(method, input('parameters')) : undefined,
      flags: flagsChosen(answer, mode),
      reading: readingChosen(),
      limits: limitsChosen(),
    };
  }

  load({ answer, operands, flags = {}, digits }: Example): void {
    this.element.reset();
    for (const field of this.#fields.values()) field.fill('');
    select('answer').value = answer;
    for (const [name, text] of Object.entries(operands)) this.#field(name).fill(text);
    for (const [name, text] of Object.entries(flags)) input(name).value = text;
    select('method').replaceChildren();
    input('digits').value = String(digits ?? '');
    this.#showAnswer();
  }

  get #answer(): Offered {
    return ANSWERS[select('answer').selectedIndex];
  }

  get #mode(): Question['mode'] {
    return MODES.find((mode) => input(`mode-${mode}`).checked) ?? 'interval';
  }

  #field(operand: string): OperandField {
    const isOptional = operand === this.#answer.optional?.name;
    // The B of a linear system must not turn up as that of a pencil.
    const key = isOptional ? `${operand}?` : operand;
    const field = this.#fields.get(key) ?? new OperandField(operand, isOptional);
    this.#fields.set(key, field);
    return field;
  }

  #showAnswer(): void {
    const answer = this.#answer;
    region('operands').replaceChildren(...operandsOf(answer).map((operand) => this.#field(operand).element));
    this.#showMethods();
  }

  #showMethods(): void {
    const [choice, mode] = [select('method'), this.#mode];
    const before = choice.value;
    const names = methodsFor([this.#answer.name]).flatMap(({ name, modes }) => (modes.includes(mode) ? [name] : []));
    choice.replaceChildren(new Option('Automatic', ''), ...names.map((name) => new Option(name)));
    if (names.includes(before)) choice.value = before;
    else this.#resetParameters();
    input('digits').disabled = mode === 'exact';
    showFlagsOf(this.#answer, mode);
  }

  #resetParameters(): void {
    input('parameters').value = '';
    region('parameters-field').hidden = select('method').value === '';
  }
}
