/** `--plot`: the history of a method that takes steps, and otherwise the proved digits of the result. */
import { extname, resolve } from 'node:path';
import type { Parts } from '../catalog/answers.js';
import { InputError } from '../errors.js';
import type { Method, Step } from '../front/method.js';
import type { Measures } from '../plot/history.js';
import { checkWritable, writeOutput } from './files.js';

export function checkPictureName(path: string = '-'): void {
  if (!['', '.svg'].includes(extname(path).toLowerCase()))
    throw new InputError(`pictures are SVG, so ${path} should end in .svg`);
}

export function checkPlaces({ plot, output = '-' }: { readonly plot?: string; readonly output?: string }): void {
  if (plot !== undefined && resolve(plot) === resolve(output))
    throw new InputError('the result and the picture need a place each');
}

export class Plot {
  readonly #path: string;
  readonly #title: string;
  readonly #steps?: Measures[];

  constructor(path: string, answer: string, isProved: boolean, method?: Method<string>) {
    checkPictureName(path);
    checkWritable(path);
    if (method?.order !== undefined) this.#steps = [];
    else if (!isProved) throw new InputError('float proves no digits, so --plot needs a --method that takes steps');
    this.#path = path;
    this.#title = this.#steps ? `${answer} by ${method?.name}` : `Proved digits of ${answer}`;
  }

  /** A run that starts again replaces the one before. */
  record({ step, residual, width, digits }: Step<unknown>): void {
    this.#steps?.splice(step, Infinity, { step, residual, width, digits });
  }

  /** Without a result there is still a history, which shows what went wrong. */
  async write(result?: Parts): Promise<void> {
    // Loaded only here, since d3-scale would slow every start of the command.
    if (this.#steps && (result || this.#steps.length > 0)) {
      const { historyPicture } = await import('../plot/history.js');
      await writeOutput(historyPicture(this.#title, this.#steps), this.#path);
    } else if (result) {
      const { digitsPicture } = await import('../plot/digits.js');
      await writeOutput(digitsPicture(this.#title, result), this.#path);
    }
  }
}
