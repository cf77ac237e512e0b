/** Reading parts of a zip archive without trusting the sizes that it states. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, LimitError, VerimatError } from '../../errors.js';

const MOST_BYTES = 128 << 20;
/** Deflate expands at most about a thousandfold, so each piece fed in gives at most a few megabytes. */
const PIECE = 1 << 12;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

function unpack(bytes: Uint8Array, name: string, stated: number): string {
  const decoder = new TextDecoder();
  let [text, size, isDone] = ['', 0, false];
  const archive = new Unzip((file) => {
    if (file.name !== name || size > 0) return;
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if ((size += piece.length) > stated)
        throw new LimitError('the workbook unpacks to more than it says; save it again, or as CSV', 'TOO_LARGE');
      text += decoder.decode(piece, { stream: !isLast });
      isDone = isLast;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !isDone; at += PIECE)
    archive.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  if (size !== stated) throw new Error('a part is cut short');
  return text;
}

function guarded<R>(work: () => R): R {
  try {
    return work();
  } catch (error) {
    throw error instanceof VerimatError
      ? error
      : new InputError(`the workbook is damaged: ${(error as Error).message}; save it again, or as CSV`);
  }
}

/** Gives the text of a part by its name; undefined if there is none. */
export function openZip(bytes: Uint8Array): (name: string) => string | undefined {
  const sizes = new Map<string, number>();
  guarded(() => {
    let listed = 0;
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (++listed > bytes.length / 30) throw new Error('it lists more parts than it can hold');
      sizes.set(name, originalSize);
      return false;
    };
    unzipSync(bytes, { filter });
  });
  if ([...sizes].reduce((total, [name, size]) => total + (/\.(xml|rels)$/i.test(name) ? size : 0), 0) > MOST_BYTES) {
    throw new LimitError('the workbook unpacks past the limit of 128 MB; save the sheet as CSV', 'TOO_LARGE');
  }
  return (name) => {
    const stated = /\.(xml|rels)$/i.test(name) ? sizes.get(name) : undefined;
    return stated === undefined ? undefined : guarded(() => unpack(bytes, name, stated));
  };
}
