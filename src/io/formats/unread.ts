/** Formats that are known by their marks, but not read. */
import { InputError } from '../../errors.js';
import { startsWith } from '../binary-numbers.js';

const UNREAD: readonly (readonly [mark: string, message: string])[] = [
  ['MATLAB 7.3', "a .mat file of version 7.3 is HDF5, which is not read; save it with the flag '-v7'"],
  ['\x89HDF', 'HDF5 is not read; save the matrix as .npy, or as .mat of version 7'],
  ['Octave-1-', "Octave's binary format is not read; use save -v7, or save -text"],
  ['\xd0\xcf\x11\xe0', 'an .xls workbook, or one with a password, is not read; save it as a plain .xlsx'],
  ['PK\x03\x04', 'this zip archive is neither an .xlsx workbook nor .npz; unpack it, or save the matrix as .xlsx'],
  ...['\x1f\x8b\x08', 'BZh9', '\xfd7zXZ', '\x28\xb5\x2f\xfd'].map(
    (mark) => [mark, 'of packed files only one layer of gzip is read; unpack it first'] as const,
  ),
];

export function refuseUnreadFormat(bytes: Uint8Array): undefined {
  const [, message] = UNREAD.find(([mark]) => startsWith(bytes, mark)) ?? [];
  if (message) throw new InputError(message);
}

export function refuseUnknownBytes(text: string): void {
  if (text.includes('\0'))
    throw new InputError(
      'this is not text, .npy, .npz, .xlsx, or .mat of version 5 to 7; save the matrix as one of those',
    );
}
