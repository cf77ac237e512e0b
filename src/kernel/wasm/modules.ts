/** Compiles each binary once. */
import type { Binary } from '../engine.js';
import { FUSED_PRODUCT, PRODUCT } from './binary.js';
import { inflate } from './inflate.js';

const SHARED_FLAG = 2;

const unpacked: Record<string, Uint8Array | undefined> = {};
const modules = /* @__PURE__ */ new Map<Binary, WebAssembly.Module[]>();

/** Throws where WebAssembly or its SIMD is missing. */
export function compiled(binary: Binary, isShared: boolean): WebAssembly.Module {
  const [[packed, start, end, flags], known = []] = [binary, modules.get(binary)];
  const bytes = (unpacked[packed] ??= inflate(atob(packed))).slice(start, end);
  if (isShared) bytes[flags] |= SHARED_FLAG;
  modules.set(binary, known);
  return (known[Number(isShared)] ??= new WebAssembly.Module(bytes));
}

/** With relaxed SIMD where the runtime has it. */
export function productModule(isShared: boolean): WebAssembly.Module {
  try {
    return compiled(FUSED_PRODUCT, isShared);
  } catch {
    return compiled(PRODUCT, isShared);
  }
}
