// Fails when a file in src/ imports from a later layer or from another answer, or when the root entry reaches a
// package it must not need.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

/** The names in one layer may import each other. */
const LAYERS = [
  ['errors.ts', 'once.ts'],
  ['scalar'],
  ['kernel'],
  ['matrix'],
  ['factor', 'sparse', 'formula'],
  ['exact'],
  ['ball', 'discs'],
  ['approx', 'verify'],
  ['front'],
  ['iteration'],
  ['answers'],
  ['methods', 'worst-case'],
  ['large'],
  ['index.ts', 'methods.ts'],
  ['io'],
  ['testing'],
  ['catalog'],
  ['plot'],
  ['cli'],
];
const ROOT_PACKAGES = ['decimal.js', 'fraction.js'];

const pathOf = (file) => relative('src', file).replace(/\.js$/, '.ts').split(sep);
const layerOf = (name) => LAYERS.findIndex((names) => names.includes(name));

/** Why the import is not allowed, or nothing if it is. */
function faultOf(file, target) {
  const [folder, answer] = pathOf(file);
  if (!target.startsWith('.'))
    return layerOf(folder) < layerOf('io') && !ROOT_PACKAGES.includes(target) && 'the root entry must not need it';
  const [targetFolder, targetAnswer] = pathOf(join(dirname(file), target));
  if (layerOf(targetFolder) > layerOf(folder)) return 'it is in a later layer';
  const isOtherAnswer = folder === 'answers' && targetFolder === 'answers' && answer !== targetAnswer;
  return isOtherAnswer && 'it belongs to another answer; move what both need to verify/ or approx/';
}

function faultsOf(file) {
  if (layerOf(pathOf(file)[0]) < 0) return [`${file} is in no layer`];
  return ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName: target }) => {
    const fault = faultOf(file, target);
    return fault ? [`${file} may not import ${target}: ${fault}`] : [];
  });
}

const faults = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) => faultsOf(join('src', name)));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
