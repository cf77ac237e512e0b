// The folders of src/ that a proof rests on. `npm run mutate` weakens their bounds, and the linter lets only them
// make an enclosure.
export const PROOF_FOLDERS = [
  'scalar',
  'kernel',
  'matrix',
  'sparse',
  'formula',
  'exact',
  'ball',
  'discs',
  'verify',
  'front',
  'iteration',
  'answers',
  'worst-case',
  'methods/inclusion',
  'large/lyapunov',
  'large/parametric',
];

/** Of a path under src/. */
export const isProofCode = (file) => PROOF_FOLDERS.some((folder) => file.startsWith(`${folder}/`));
