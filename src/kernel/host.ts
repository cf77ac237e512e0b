/** What the kernel asks of Node, or of a runtime like it. A browser has none of it. */

const MOST_THREADS = 8;

export function host(): NodeJS.Process | undefined {
  return typeof process === 'object' && typeof process.getBuiltinModule === 'function' ? process : undefined;
}

interface DenoPermissions {
  querySync(permission: { name: string; variable: string }): { state: string };
}

/** Undefined if it is empty, too. Deno would ask the user, or throw, if a variable were read without its permission. */
export function setting(variable: string): string | undefined {
  const { Deno } = globalThis as { Deno?: { permissions: DenoPermissions } };
  const mayRead = !Deno || Deno.permissions.querySync({ name: 'env', variable }).state === 'granted';
  return (mayRead && typeof process === 'object' && process.env?.[variable]) || undefined;
}

/** Threads to use, the caller's included. `VERIMAT_THREADS` overrides the number of cores. */
export function availableThreads(): number {
  const node = host();
  if (!node || typeof SharedArrayBuffer !== 'function') return 1;
  const asked = Math.floor(Number(setting('VERIMAT_THREADS')));
  return Math.min(MOST_THREADS, asked >= 1 ? asked : node.getBuiltinModule('node:os').availableParallelism());
}
