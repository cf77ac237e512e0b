// The machine may be noisy, so contenders take turns and each keeps its best time.
import { spawnSync } from 'node:child_process';
import { Missing } from './peers/native.js';

export function generator(seed) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 5;
  return () => (next() * 2 ** 26 + (next() >>> 1)) / 2 ** 53;
}

export function randomRows(rows, cols, entry) {
  const unit = generator(rows + cols);
  return Array.from({ length: rows }, () => Array.from({ length: cols }, () => entry(unit())));
}

export const doubles = (rows, cols = rows) => randomRows(rows, cols, (u) => 2 * u - 1);
export const integers = (rows, cols = rows) => randomRows(rows, cols, (u) => Math.floor(201 * u) - 100);

/** Short work is repeated for a while, which also lets the engine optimise it. */
export function timed(work, describe, milliseconds = 300) {
  return () => {
    let [seconds, result] = [Infinity, undefined];
    for (const began = performance.now(); seconds === Infinity || performance.now() - began < milliseconds;) {
      const start = performance.now();
      result = work();
      seconds = Math.min(seconds, (performance.now() - start) / 1000);
    }
    return { seconds, note: describe?.(result) };
  };
}

export function duration(seconds) {
  const [scale, unit] = seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** The best result of each contender, by name. */
export function bestOf(contenders, rounds) {
  const best = new Map();
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      if (best.get(name)?.missing) continue;
      try {
        const result = contender();
        if (!(best.get(name)?.seconds < result.seconds)) best.set(name, result);
      } catch (error) {
        if (!(error instanceof Missing)) throw error;
        best.set(name, { missing: error.message });
      }
    }
  }
  return best;
}

/** Prints table rows. The first contender is the reference; `targets` gives the least ratio wanted against others. */
export function race(title, contenders, targets = {}, rounds = 3) {
  const best = bestOf(contenders, rounds);
  const [reference] = best.values();
  for (const [name, { seconds, note = '', missing }] of best) {
    const ratio = seconds / reference.seconds;
    const target = name in targets ? `${targets[name]}: ${ratio >= targets[name] ? 'met' : 'MISSED'}` : '';
    const cells = missing
      ? ['skipped', '', '', missing]
      : [duration(seconds), Number(ratio.toPrecision(3)), target, note];
    console.log(`| ${[best.get(name) === reference ? title : '', name, ...cells].join(' | ')} |`);
  }
  return best;
}

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS>>10))';

/** Runs Node with these arguments, and tells its peak memory too. */
export function inOwnProcess(args, settings) {
  // A child's peak memory starts at its parent's, so a small shell stands between the two.
  const line = [process.execPath, '--import', REPORT_MEMORY, ...args];
  const result = spawnSync('sh', ['-c', '"$@"; exit $?', 'sh', ...line], {
    encoding: 'utf8',
    env: { ...process.env, ...settings },
  });
  return { ...result, memory: `peak memory ${result.stderr.trim().split('\n').at(-1)} MB` };
}

/** A contender for one run of a module's export, which returns `{ seconds, note }`. */
export const apart = (...call) => apartWith({}, ...call);

/** The same with these environment variables. */
export function apartWith(settings, module, name, ...args) {
  return () => {
    const script = `import { ${name} } from '${module}'; console.log(JSON.stringify(${name}(...${JSON.stringify(args)})))`;
    const { status, stdout, stderr, memory } = inOwnProcess(['--input-type=module', '-e', script], settings);
    if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
    const { seconds, note } = JSON.parse(stdout);
    return { seconds, note: [note, memory].filter(Boolean).join(', ') };
  };
}
