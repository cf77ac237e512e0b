/** Compiles each binary once. */
import { FUSED_PRODUCT, PRODUCT } from './binary.js';

/** The end of the name of the imported memory and its kind. A byte follows, in which 2 marks shared memory. */
const MEMORY_IMPORT = 'memory\x02';

const modules = /* @__PURE__ */ [new Map<string, WebAssembly.Module>(), new Map<string, WebAssembly.Module>()];

/** Throws where WebAssembly or its SIMD is missing. */
export function compiled(base64: string, isShared: boolean): WebAssembly.Module {
  const known = modules[Number(isShared)];
  let module = known.get(base64);
  if (module) return module;
  const text = atob(base64);
  const bytes = Uint8Array.from(text, (byte) => byte.charCodeAt(0));
  if (isShared) bytes[text.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= 2;
  known.set(base64, (module = new WebAssembly.Module(bytes)));
  return module;
}

/** With relaxed SIMD where the runtime has it. */
export function productModule(isShared: boolean): WebAssembly.Module {
  try {
    return compiled(FUSED_PRODUCT, isShared);
  } catch {
    return compiled(PRODUCT, isShared);
  }
}
