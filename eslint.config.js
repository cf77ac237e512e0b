import tseslint from 'typescript-eslint';

const UNTRUSTED = 'exp expm1 log log1p log2 log10 pow hypot cbrt sin cos tan asin acos atan atan2'
  .concat(' sinh cosh tanh asinh acosh atanh random')
  .split(' ');
const message = 'The language does not bound its error, so no proof may rest on it.';

export default tseslint.config(
  { ignores: ['dist', 'docs/api', 'playground/dist', 'src/kernel/wasm/binary.ts'] },
  tseslint.configs.strict,
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': ['error', ...UNTRUSTED.map((property) => ({ object: 'Math', property, message }))],
      'no-restricted-syntax': [
        'error',
        { selector: 'BinaryExpression[operator="**"]:not([left.bigint]):not([right.callee.name="BigInt"])', message },
        { selector: 'AssignmentExpression[operator="**="]', message },
      ],
    },
  },
  {
    files: ['playground/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**', 'property-tests/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
