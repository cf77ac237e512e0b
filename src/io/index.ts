export type { Labels, MatrixFile, ReadOptions } from './file.js';
export { readMatrix } from './read.js';
export { writeMatrix, type OutputFormat } from './write.js';
export { readSparse } from './sparse.js';
