// What a program can rely on in the declarations in dist/, as facts about paths such as `inv(2).mode`.
// A type that is not exported is looked into and never named, so renaming or moving one changes nothing here.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const ENTRIES = { index: '', methods: 'methods/', io: 'io/', testing: 'testing/' };
const { TypeFlags, SymbolFlags, SignatureKind } = ts;
const PLAIN = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;

/** A map from each path to the set of its facts. */
export async function surfaceOf(folder) {
  const modules = await Promise.all(
    Object.keys(ENTRIES).map((entry) => import(pathToFileURL(resolve(folder, `${entry}.js`)))),
  );
  const files = Object.keys(ENTRIES).map((entry) => resolve(folder, `${entry}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true });
  const checker = program.getTypeChecker();
  const exported = files.flatMap((file, k) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => ({
      path: Object.values(ENTRIES)[k] + alias.name,
      symbol: alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
      isValue: alias.name in modules[k],
    })),
  );
  const publicNames = new Map(exported.map(({ path, symbol }) => [symbol, path]));
  const surface = new Map();
  const add = (path, fact) => surface.set(path, (surface.get(path) ?? new Set()).add(fact));
  const isOwn = ({ declarations }) => declarations?.[0].getSourceFile().fileName.startsWith(resolve(folder));
  const isPublic = ({ name, declarations: [first] }) =>
    !/^(#|__@|prototype$)/.test(name) &&
    !(ts.getCombinedModifierFlags(first) & ts.ModifierFlags.NonPublicAccessibilityModifier);

  function describeCall(path, signature, depth) {
    const optional = signature.parameters.filter(
      ({ valueDeclaration: own }) => own.dotDotDotToken || checker.isOptionalParameter(own),
    );
    for (let count = signature.parameters.length - optional.length; count <= signature.parameters.length; count++)
      add(path, `takes:${count}`);
    signature.parameters.forEach((own, k) => describe(`${path}(${k + 1})`, checker.getTypeOfSymbol(own), depth));
    describe(`${path}()`, signature.getReturnType(), depth);
  }

  /** `depth` is how many levels of members are still described, and not merely named. */
  function describe(path, given, depth, isDeclaration = false) {
    const type = given.flags & TypeFlags.TypeParameter ? (checker.getBaseConstraintOfType(given) ?? given) : given;
    const name = !isDeclaration && (publicNames.get(type.aliasSymbol) ?? publicNames.get(type.symbol));
    // The members of options are listed at each use, since a function may come to have a type of its own for them.
    if (name && !/(Options|Combination)$/.test(name)) return add(path, `is:${name}`);
    if (type.isUnionOrIntersection()) return type.types.forEach((part) => describe(path, part, depth));
    if (type.flags & PLAIN) return add(path, checker.typeToString(type).replaceAll(' ', '_'));
    if (checker.isArrayType(type)) return describe(`${path}[]`, checker.getTypeArguments(type)[0], depth);
    if (!(type.flags & TypeFlags.Object)) return undefined;
    for (const signature of type.getCallSignatures()) describeCall(path, signature, depth);
    for (const signature of checker.getSignaturesOfType(type, SignatureKind.Construct)) {
      if (!signature.declaration || isPublic({ name: '', declarations: [signature.declaration] }))
        describeCall(`${path}.new`, signature, 0);
    }
    for (const member of type.getProperties().filter((own) => isOwn(own) && isPublic(own))) {
      add(path, `.${member.name}${member.flags & SymbolFlags.Optional ? '?' : ''}`);
      if (depth > 0 && !name) describe(`${path}.${member.name}`, checker.getTypeOfSymbol(member), depth - 1);
    }
  }

  for (const { path, symbol, isValue } of exported) {
    if (isValue) {
      add(path, 'value');
      describe(path, checker.getTypeOfSymbol(symbol), 1, Boolean(symbol.flags & ~SymbolFlags.Variable));
    }
    if (symbol.flags & SymbolFlags.Type) {
      add(`${path}#`, 'type');
      describe(`${path}#`, checker.getDeclaredTypeOfSymbol(symbol), 1, true);
    }
  }
  return surface;
}

export const textOfSurface = (surface) =>
  [...surface]
    .map(([path, facts]) => `${path} ${[...facts].sort().join(' ')}\n`)
    .sort()
    .join('');

export const surfaceFromText = (text) =>
  new Map(
    text
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split(' '))
      .map(([path, ...facts]) => [path, new Set(facts)]),
  );

/** The facts of `old` that `now` lacks. A member of an argument may become optional. */
export const lostFrom = (old, now) =>
  [...old].flatMap(([path, facts]) =>
    [...facts]
      .filter((fact) => !now.get(path)?.has(fact) && !(/\(\d+\)$/.test(path) && now.get(path)?.has(`${fact}?`)))
      .map((fact) => `${path} ${fact}`),
  );
