// A minifier keeps each `function` and its `return`, which come to several kB in a user's bundle. Arrows have neither.
import ts from 'typescript';

const needsOwnScope = (node) =>
  node.kind === ts.SyntaxKind.ThisKeyword ||
  (ts.isIdentifier(node) && node.text === 'arguments') ||
  (!ts.isClassLike(node) && Boolean(ts.forEachChild(node, needsOwnScope)));

/** Turns a module's plain functions into constants. They go first, since declarations were hoisted. */
export function withArrowFunctions(code) {
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
  const [imports, arrows, others] = [[], [], []];
  for (const statement of file.statements) {
    const isPlain = ts.isFunctionDeclaration(statement) && !statement.asteriskToken && !statement.modifiers;
    if (isPlain && !needsOwnScope(statement)) {
      const { name, parameters, body } = statement;
      arrows.push(`\nconst ${name.text} = (${code.slice(parameters.pos, parameters.end)}) => ${body.getText()};`);
    } else (ts.isImportDeclaration(statement) ? imports : others).push(`\n${statement.getText()}`);
  }
  const hashbang = ts.getShebang(code) ?? '';
  return [hashbang, ...imports, ...arrows, ...others, '\n'].join('').trimStart();
}
