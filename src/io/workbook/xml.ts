import { Parser } from 'htmlparser2';
import { InputError } from '../../errors.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

const MOST_DEPTH = 64;

/** Calls `close` for each element, innermost first, with its attributes, its own last text, and its parent's name. */
export function walk(
  xml: string | undefined,
  close: (name: string, attributes: Attributes, text: string, parent?: string) => void,
): void {
  const open: { name: string; attributes: Attributes }[] = [];
  let text = '';
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.push({ name: name.slice(name.indexOf(':') + 1), attributes }) > MOST_DEPTH)
          throw new InputError('the workbook is nested too deeply; save it again');
        text = '';
      },
      ontext: (piece) => void (text += piece),
      onclosetag() {
        const element = open.pop();
        if (element) close(element.name, element.attributes, text, open.at(-1)?.name);
      },
    },
    { xmlMode: true },
  );
  parser.end(xml ?? '');
}

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';
