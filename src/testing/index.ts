export {
  anyMatrix,
  intervalsAround,
  matrixOfIndex,
  matrixOfRank,
  symmetricMatrix,
  type Definiteness,
  type IntervalsWithMember,
} from './arbitraries.js';
export { matrixOfCondition } from './condition.js';
export * as gallery from './gallery.js';
export { matchers, type VerimatMatchers } from './matchers.js';
export { reference, roundedReference } from './reference.js';
export type { Shape, Size } from './shape.js';
