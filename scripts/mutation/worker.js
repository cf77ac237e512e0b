// Runs one test at a time, with one mutant or none.
import { parentPort, workerData } from 'node:worker_threads';
import { mutation } from './switches.js';

globalThis.mutation$ = mutation;
const { fc, load, tests } = await import(workerData);
fc.configureGlobal({ seed: 1788, endOnFailure: true });
const loaded = new Set();

async function list(file) {
  if (!loaded.has(file)) await load(file);
  loaded.add(file);
  return [...tests.keys()].filter((name) => name.startsWith(`${file} > `));
}

async function run(name, mutant) {
  await list(name.split(' > ')[0]);
  mutation.reached.fill(0);
  mutation.active = mutant;
  const start = performance.now();
  let failure;
  try {
    await tests.get(name)();
  } catch (error) {
    failure = String(error.cause ?? error).slice(0, 300);
  }
  mutation.active = -1;
  const reached = [];
  if (mutant < 0) mutation.reached.forEach((flag, id) => flag && reached.push(id));
  return { failure, seconds: (performance.now() - start) / 1000, reached };
}

parentPort.on('message', async ({ file, name, mutant }) =>
  parentPort.postMessage(await (file ? list(file) : run(name, mutant))),
);
