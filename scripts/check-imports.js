// Fails when a file in src/ imports from a later layer, or the root entry reaches a package it must not need.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

const LAYERS = [
  'errors.ts',
  'scalar',
  'kernel',
  'matrix',
  'factor',
  'proof',
  'iteration',
  'inverse',
  'generalized',
  'spectrum',
  'functions',
  'equations',
  'control',
  'index.ts',
  'methods.ts',
  'io',
  'testing',
  'catalog',
  'plot',
  'cli',
];
const ROOT_PACKAGES = ['decimal.js', 'fraction.js'];

const layerOf = (file) => LAYERS.indexOf(relative('src', file).split(sep)[0].replace(/\.js$/, '.ts'));

function faultsOf(file) {
  const layer = layerOf(file);
  if (layer < 0) return [`${file} is in no layer`];
  return ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName: target }) => {
    const allowed = target.startsWith('.')
      ? layerOf(join(dirname(file), target)) <= layer
      : layer >= LAYERS.indexOf('io') || ROOT_PACKAGES.includes(target);
    return allowed ? [] : [`${file} may not import ${target}`];
  });
}

const faults = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) => faultsOf(join('src', name)));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
