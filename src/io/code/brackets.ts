/** Splitting code at its outermost brackets. */
import { STRINGS } from './statements.js';

const TOKEN = new RegExp(String.raw`${STRINGS}|[()[\]{}]`, 'g');

export interface Group {
  readonly open: string;
  readonly inner: string;
}

export interface Split {
  readonly groups: readonly Group[];
  /** The text before, between and after the groups. */
  readonly gaps: readonly string[];
}

/** Undefined unless the brackets match. Those in strings do not count. */
export function splitAtBrackets(code: string): Split | undefined {
  const [groups, gaps, open]: [Group[], string[], number[]] = [[], [], []];
  let end = 0;
  for (const { 0: found, index } of code.matchAll(TOKEN)) {
    if ('([{'.includes(found)) open.push(index);
    if (!')]}'.includes(found)) continue;
    const start = open.pop();
    if (start === undefined || '([{'.indexOf(code[start]) !== ')]}'.indexOf(found)) return undefined;
    if (open.length > 0) continue;
    gaps.push(code.slice(end, start));
    groups.push({ open: code[start], inner: code.slice(start + 1, index) });
    end = index + 1;
  }
  return open.length > 0 ? undefined : { groups, gaps: [...gaps, code.slice(end)] };
}

export interface Call {
  readonly positional: readonly string[];
  readonly named: ReadonlyMap<string, string>;
}

/** From what stands between the parentheses of a call. */
export function argumentsOf(inner: string): Call {
  const { groups, gaps } = splitAtBrackets(inner) ?? { groups: [], gaps: [inner] };
  const all = [''];
  for (const [k, gap] of gaps.entries()) {
    const [first, ...others] = gap.split(',');
    all[all.length - 1] += first;
    for (const other of others) all.push(other);
    if (k < groups.length)
      all[all.length - 1] += groups[k].open + groups[k].inner + ')]}'['([{'.indexOf(groups[k].open)];
  }
  const [positional, named]: [string[], Map<string, string>] = [[], new Map()];
  for (const argument of all.map((text) => text.trim()).filter((text, k) => text !== '' || k < all.length - 1)) {
    const [start, name] = /^([A-Za-z_.][\w.]*)\s*=/.exec(argument) ?? [];
    if (start === undefined) positional.push(argument);
    else named.set(name, argument.slice(start.length).trim());
  }
  return { positional, named };
}
