/** The routines that every engine has. One that begins with a range can be shared among threads. */
export { multiplyBlocks } from './blocks.js';
export {
  addMultiples,
  addScaled,
  carryDigits,
  combinePlanes,
  measurePlanes,
  spillDigits,
  takeLeading,
  widenDigits,
} from './digits.js';
export { areZeros, dotRows, measureRows, scaleRows, scatterColumns, transposeColumns } from './entries.js';
export { combineProducts, roundOutward, subtractCompensated, takeDigits, takeRest } from './error-free.js';
export { eliminate, gatherRows, solveSystems } from './lu.js';
export { invertBands, solveBands, substituteBands } from './triangular.js';
