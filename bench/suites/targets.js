// The price of a proof beside NumPy's unproved answer, with the native engine and with WebAssembly.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import * as V from 'verimat';
import { apartWith, bestOf, doubles, duration, integers, timed } from '../measure.js';
import { arb, flintInverse, numpy, pythonFlint, quickest } from '../peers/native.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const VERIMAT_ENGINE_DIR = resolve('bench/.build/engine');

const asText = (rows) => rows.map((row) => row.map(String));
const symmetric = (rows) => rows.map((row, i) => row.map((x, j) => x + rows[j][i]));
const square = (name, n) => () => numpy(name, [n, n]);
const byArb = (rows) => () =>
  quickest(
    () => arb('inv', doubles(500), 53),
    () => pythonFlint('arb', rows(doubles(500))),
  );
const fourByFour = (data) => ({
  data: () => [data(doubles(4))],
  work: (a) => V.inv(a),
  repeats: 200,
});

/** `most` is a target in multiples of the peer's time, and `least` one in multiples of its speed. */
const WORK = {
  'inv 1000': { data: () => [doubles(1000)], work: V.inv, peer: square('inv', 1000), most: 3 },
  'inv 500': { data: () => [doubles(500)], work: V.inv, peer: byArb((rows) => rows), least: 30, leastInWasm: 15 },
  'inv 500, from text': { data: () => [asText(doubles(500))], work: V.inv, peer: byArb(asText), least: 10 },
  'solve 1000': {
    data: () => [doubles(1000), doubles(1000, 1)],
    work: V.solve,
    peer: () => numpy('solve', [1000, 1000], [1000, 1]),
    most: 5,
  },
  'lstsq 20000×50': {
    data: () => [doubles(20000, 50), doubles(20000, 1)],
    work: V.lstsq,
    peer: () => numpy('lstsq', [20000, 50], [20000, 1]),
    most: 10,
  },
  'eigvals 200': { data: () => [doubles(200)], work: V.eigvals, peer: square('eigvals', 200), most: 10 },
  'expm 200': { data: () => [doubles(200)], work: V.expm, peer: square('expm', 200), most: 10 },
  // Without the factor, the determinant would be beyond binary64.
  'det 500': {
    data: () => [doubles(500).map((row) => row.map((x) => x / 8))],
    work: V.det,
    peer: square('det', 500),
    most: 30,
  },
  'symmetric eig 200': { data: () => [symmetric(doubles(200))], work: V.eig, peer: square('eigh', 200), most: 25 },
  'float svd 200': { data: () => [doubles(200)], work: V.svd, peer: square('svd', 200), most: 25 },
  'exact inv 200, all read': {
    data: () => [integers(200)],
    work: (a) => V.inv(a, { mode: V.exact }).toArray(),
    peer: () =>
      quickest(
        () => flintInverse(integers(200)),
        () => pythonFlint('exact', integers(200)),
      ),
    least: 3,
  },
  'product 1000': {
    data: () => [V.Matrix.from(doubles(1000), V.float)],
    work: (a) => a.mul(a),
    peer: () => numpy('matmul', [1000, 1000], [1000, 1000]),
    least: 0.8,
  },
  'product 1000, threads': { as: 'product 1000', against: ['product 1000', { VERIMAT_THREADS: '1' }], least: 1.7 },
  'inv 4, from text': { ...fourByFour(asText), against: ['inv 4'], most: 5 },
  'inv 4, of an enclosure': { ...fourByFour(V.inv), against: ['inv 4'], most: 5 },
  'inv 4': fourByFour((rows) => rows),
  'inv 2000': { data: () => [doubles(2000)], work: V.inv, peer: square('inv', 2000) },
};

export function measure(title) {
  const { data, work, repeats = 1 } = WORK[title];
  const operands = data();
  function all() {
    for (let k = 0; k < repeats; k++) work(...operands);
  }
  // The largest runs once, for its memory. The others get the time to be optimised.
  return { seconds: timed(all, undefined, title === 'inv 2000' ? 0 : 2000)().seconds / repeats };
}

function ours(title, engine, settings) {
  const all = { VERIMAT_ENGINE: engine, VERIMAT_ENGINE_DIR, VERIMAT_THREADS: '2', ...settings };
  return apartWith(all, import.meta.url, 'measure', title);
}

function verdict({ most, least, leastInWasm }, engine, speed) {
  const ratio = least ? `${speed.toPrecision(3)} times as fast` : `${(1 / speed).toPrecision(3)} times the time`;
  const target = engine === 'native' ? (most ?? least) : leastInWasm;
  return [ratio, target ? `${target}: ${(least ? speed >= target : 1 / speed <= target) ? 'met' : 'MISSED'}` : ''];
}

export default function targets() {
  const env = { ...process.env, VERIMAT_ENGINE_DIR };
  const built = spawnSync(process.execPath, ['dist/cli.js', 'engine', 'build'], {
    env,
    stdio: ['ignore', 'ignore', 2],
  });
  const engines = built.status === 0 ? ['native', 'wasm'] : ['wasm'];
  for (const [title, row] of Object.entries(WORK)) {
    if (!(row.peer || row.against) || !new RegExp(process.env.ONLY ?? '').test(title)) continue;
    const own = engines.map((engine) => [engine, ours(row.as ?? title, engine)]);
    const peerOf = (engine) => (row.peer ? 'the peer' : `${engine}, to compare`);
    const peers = engines.map((engine) => [peerOf(engine), row.peer ?? ours(row.against[0], engine, row.against[1])]);
    const best = bestOf(Object.fromEntries([...own, ...peers]), ROUNDS);
    for (const [name, { seconds, note, missing }] of best) {
      const peer = engines.includes(name) && best.get(peerOf(name)).seconds;
      const cells = [
        seconds ? duration(seconds) : 'skipped',
        ...(peer ? verdict(row, name, peer / seconds) : ['', '']),
      ];
      console.log(`| ${[name === engines[0] ? title : '', name, ...cells, note ?? missing].join(' | ')} |`);
    }
  }
}
