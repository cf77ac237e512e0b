/** Making and finding elements. Strings only ever become text nodes, so no input can turn into markup. */
export type Child = Node | string | false | undefined;

export const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export function button(label: string, onClick: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = make('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new TypeError(`the page has no ${kind.name} #${id}`);
  return element;
}

export const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
export const select = (id: string): HTMLSelectElement => byId(id, HTMLSelectElement);
export const region = (id: string): HTMLElement => byId(id, HTMLElement);

/** Undefined if the field is blank. What is no number becomes NaN, for the library to refuse. */
export const numberIn = ({ value }: HTMLInputElement): number | undefined =>
  value.trim() === '' ? undefined : Number(value);

/** As `NAME[:key=value,...]`. */
export function withParameters(name: string, { value }: HTMLInputElement): string {
  const list = value.replace(/\s/g, '');
  return list ? `${name}:${list}` : name;
}
