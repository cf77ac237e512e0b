export type { Labels } from '../front/answer.js';
export type { FormulaOptions, MatrixFile, ReadOptions } from './file.js';
export type { FormulaFile } from './formulas.js';
export { readParameters, type ParameterFile } from './parameters.js';
export { readMatrix } from './read.js';
export { readSparse } from './sparse.js';
export { writeMatrix, type OutputFormat } from './write.js';
