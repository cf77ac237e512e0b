/** Numbers as other tools spell them. */

/** Longer cells are left alone, which bounds the work of the patterns below. */
const LONGEST = 400;
const DIGITS = String.raw`[\d.]+(?:e[+-]?\d+)?`;

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(True|true)$/, '1'],
  [/^(False|false)$/, '0'],
  // Julia: 1//2, and 1.5f10 for single precision.
  [/\/\//g, '/'],
  [/(?<!x.*)(?<=[\d.])f(?=[+-]?\d)/g, 'e'],
  // Mathematica: 1.5`20*^10, and -(1/2).
  [/`{1,2}[\d.]*/g, ''],
  [/\*\^/g, 'e'],
  [/^-\(((?:\d+|I)\/\d+)\)(?![*/])/, '-$1'],
  // 1_000, R's 2L and JavaScript's 2n.
  [/(?<=\d)(_(?=\d)|[Ln]$)/g, ''],
  // C's 1.5f.
  [/^([+-]?\d*\.\d*(?:e[+-]?\d+)?)f$/, '$1'],
  // The imaginary unit: 2im, 2*I, (3/4)*I, (3*I)/4, 3*I/4 and I/4.
  [/⋅?ⅈ/, 'i'],
  [/(?<![a-z])(im|I)(?![a-z])/gi, 'i'],
  [new RegExp(String.raw`\((-?${DIGITS}(?:/\d+|\*?i))\)(?=\*?i|/\d)`), '$1'],
  [/(?<=[\d.])\*1?([ij])\b/g, '$1'],
  [/(?<![\d.])i\/(\d+)$/, '1/$1i'],
  [/(?<=(?:^|[+-])\d+)i\/(\d+)$/, '/$1i'],
];

/** The same number as verimat spells it. Anything else comes back for the parser to refuse. */
export function plainNumeral(cell: string): string {
  if (/^[\d.e+-]*$/.test(cell) || cell.length > LONGEST) return cell;
  return SPELLINGS.reduce((text, [pattern, plain]) => text.replace(pattern, plain), cell);
}
