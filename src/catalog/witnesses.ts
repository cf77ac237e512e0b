/** What a proof that there is no answer has to show for itself. */
import type { NoSolutionError } from '../errors.js';
import { Matrix, type Given } from '../matrix/matrix.js';

export interface Witness {
  readonly kind: 'member' | 'nullVector' | 'combination';
  /** Such as "a null vector". */
  readonly name: string;
  readonly matrix: Given;
}

/** The member comes first, since the null vector belongs to it. A vector that is yet to be computed is too long to show. */
export function witnessesOf(refusal: NoSolutionError): Witness[] {
  const { code, member } = refusal;
  const [nullVector, combination] = ['nullVector', 'combination'].map(
    (name): unknown => Object.getOwnPropertyDescriptor(refusal, name)?.value,
  );
  const found: Witness[] = [];
  if (member instanceof Matrix)
    found.push({
      kind: 'member',
      name: code === 'SINGULAR' ? 'a singular member' : 'a member that fails',
      matrix: member,
    });
  if (nullVector instanceof Matrix) found.push({ kind: 'nullVector', name: 'a null vector', matrix: nullVector });
  if (combination instanceof Matrix) found.push({ kind: 'combination', name: 'the combination', matrix: combination });
  return found;
}
