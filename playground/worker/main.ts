/** The worker's entry: takes requests, and answers each under its number. */
import type { Calls, Found, Given, Reply, Report, Request } from '../protocol.js';
import { answer } from './answer.js';
import { basins } from './basins.js';
import { compare } from './compare.js';
import { pageOf, written } from './sheets.js';
import { verdictOf } from './verdict.js';

type Handlers = { [Call in keyof Calls]: (given: Given<Call>, report: Report) => Found<Call> | Promise<Found<Call>> };

const HANDLERS: Handlers = { answer, compare, basins, page: pageOf, write: written };
/** The library reports far more often than a page can show. */
const REPORT_GAP_MS = 60;

const send = (reply: Reply): void => postMessage(reply);

async function serve<Call extends keyof Calls>({ id, call, given }: Request<Call>): Promise<void> {
  let last = -Infinity;
  const report: Report = (progress) => {
    if (performance.now() - last < REPORT_GAP_MS) return;
    last = performance.now();
    send({ id, progress });
  };
  try {
    send({ id, found: await HANDLERS[call](given, report) });
  } catch (error) {
    send({ id, failure: verdictOf(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void serve(data));
