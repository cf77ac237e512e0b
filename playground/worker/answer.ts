/** One question, from its data to all that the page shows of the outcome. */
import type { Parts } from '../../src/catalog/answers.js';
import { witnessesOf } from '../../src/catalog/witnesses.js';
import { NoSolutionError, NotProvedError, VerimatError } from '../../src/errors.js';
import { hasIntervals } from '../../src/matrix/enclosure.js';
import { Matrix } from '../../src/matrix/matrix.js';
import { isEnclosing } from '../../src/matrix/mode.js';
import type { Outcome, Part, Question, Report } from '../protocol.js';
import { floatSheet, inFloat } from './float.js';
import { provedPart, witnessPart } from './parts.js';
import { forgetSheets, sheetOf } from './sheets.js';
import { labelsOf, methodFrom, run, taskOf, type Task } from './task.js';
import { attempt, verdictOf } from './verdict.js';

type Findings = Omit<Outcome, 'notes'>;

const refusal = ({ message }: VerimatError): string => `Plain floating point gives no result: ${message}.`;

function headline({ answer, question }: Task): string {
  return `${answer.name}${question.method ? ` by ${question.method}` : ''} gives ${answer.summary}`;
}

/** In float nothing counts as a proof, not even a whole number or a refusal. */
function unproved(task: Task, found: Parts | VerimatError): Findings {
  if (found instanceof VerimatError) return { verdict: { ...verdictOf(found), kind: 'refused' }, parts: [] };
  const parts = Object.entries(found).map(([name, matrix]) => ({
    name,
    own: sheetOf('Floating point', 'Any of these digits may be wrong.', {
      matrix,
      labels: labelsOf(task, name),
    }),
  }));
  return { verdict: { kind: 'unproved', message: `${task.answer.name} was only approximated` }, parts };
}

function proved(task: Task, found: Parts, plain: Parts | VerimatError): Findings {
  const isExact = task.question.mode === 'exact' && !Object.values(found).some(({ mode }) => isEnclosing(mode));
  const parts = Object.entries(found).map(([name, matrix]): Part => {
    const beside = plain instanceof VerimatError ? undefined : plain[name];
    return {
      ...provedPart(isExact ? 'Exact' : 'Proved', name, matrix, labelsOf(task, name)),
      float: beside && floatSheet(task, name, beside, matrix),
    };
  });
  return {
    verdict: { kind: isExact ? 'exact' : 'proved', message: headline(task) },
    parts,
    aboutFloat: plain instanceof VerimatError ? refusal(plain) : undefined,
  };
}

function evidenceOf(task: Task, error: VerimatError): Part[] {
  const { answer, files } = task;
  if (error instanceof NoSolutionError) return witnessesOf(error).map((witness) => witnessPart(witness, answer, files));
  // The error does not say which of several results its enclosure belongs to.
  const best = error instanceof NotProvedError && !answer.parts && !answer.isList ? error.enclosure : undefined;
  return best instanceof Matrix ? [provedPart('The best enclosure proved', '', best, labelsOf(task, ''))] : [];
}

function headingOfNone({ answer, data }: Task): string | undefined {
  const isQuestion = answer.name.startsWith('is');
  if (!data.some(hasIntervals)) return isQuestion ? 'Proved false' : undefined;
  return isQuestion ? 'Proved false for some member of the data' : 'Proved: some member of the data has no answer';
}

function failed(task: Task, error: VerimatError, plain: Parts | VerimatError): Findings {
  const verdict = { ...verdictOf(error), heading: error instanceof NoSolutionError ? headingOfNone(task) : undefined };
  const evidence = evidenceOf(task, error);
  if (plain instanceof VerimatError) return { verdict, parts: evidence, aboutFloat: refusal(plain) };
  const floats = Object.entries(plain).map(([name, matrix]) => ({ name, float: floatSheet(task, name, matrix) }));
  const aboutFloat =
    verdict.kind === 'none'
      ? 'Plain floating point gives a result all the same, with no warning.'
      : 'Plain floating point gives a result, which nothing here confirms.';
  return { verdict, parts: [...evidence, ...floats], aboutFloat };
}

export async function answer(question: Question, report: Report): Promise<Outcome> {
  forgetSheets();
  const task = await taskOf(question, report);
  const method = question.method === undefined ? undefined : await methodFrom(question.method);
  const found = attempt(() => run(task, { method, onProgress: report }));
  const { notes } = task;
  if (found instanceof VerimatError && verdictOf(found).kind === 'bad-input')
    return { verdict: verdictOf(found), parts: [], notes };
  if (question.mode === 'float') return { ...unproved(task, found), notes };
  const plain = inFloat(task, report);
  return { ...(found instanceof VerimatError ? failed(task, found, plain) : proved(task, found, plain)), notes };
}
