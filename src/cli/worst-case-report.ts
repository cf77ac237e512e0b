/** The result of `verimat worstCase` as a table, a sheet or JSON. */
import Papa from 'papaparse';
import type { Labels } from '../front/answer.js';
import { guarded } from '../io/labels.js';
import { WRITERS, type OutputFormat } from '../io/write.js';
import type { Matrix } from '../matrix/matrix.js';
import { roughLog2 } from '../scalar/binary64.js';
import type { Interval } from '../scalar/interval.js';
import { LOG2_OF_TEN } from '../scalar/round-rational.js';
import type { Extreme, WorstCase } from '../worst-case/index.js';
import type { Output } from './files.js';
import { textOfValue, valuesInLine } from './parameters.js';

export type Place = readonly [row: number, col: number];

export interface Report {
  readonly found: WorstCase<unknown>;
  /** The entries to list. */
  readonly places: readonly Place[];
  readonly labels: Labels;
  /** The uncertain values of a member by name, if the worst members are wanted. */
  readonly valuesOf?: (member: Extreme) => Readonly<Record<string, unknown>>;
}

/** A real entry, or one part of a complex one. */
interface Line {
  readonly place: Place;
  readonly part?: 're' | 'im';
  readonly nominal: Interval;
  readonly outer: Interval;
  readonly excess: number;
  readonly worst: Readonly<Record<string, unknown>>[];
}

function linesOf({ found, places, valuesOf }: Report): Line[] {
  return places.flatMap((place) =>
    (found.outer.store.kind === 'pair' ? (['re', 'im'] as const) : [undefined]).map((part) => {
      const partOf = <T>(entry: unknown): T => (part ? (entry as Record<string, T>)[part] : (entry as T));
      const worst = partOf<ReturnType<WorstCase['worst']>>(found.worst(...place));
      const [nominal, outer] = [found.nominal, found.outer].map((own) => partOf<Interval>(own.get(...place)));
      return {
        place,
        part,
        nominal,
        outer,
        excess: worst.excess,
        worst: valuesOf ? [worst.lo, worst.hi].map(valuesOf) : [],
      };
    }),
  );
}

function nameOf({ place: [row, col], part }: Line, { found, labels }: Report): string {
  const names = [
    labels.rowLabels?.[row] ?? row + 1,
    ...(found.outer.cols > 1 ? [labels.colLabels?.[col] ?? col + 1] : []),
  ];
  return `(${names.join(',')})${part ? ` ${part}` : ''}`.replace(/\p{Cc}/gu, ' ');
}

/** Rounded up, since it is a bound. */
export const percent = (excess: number): string =>
  excess < Infinity ? `${(Math.ceil(excess * 1e4) / 100).toFixed(2)}%` : 'unknown';

function asTable(lines: readonly Line[], report: Report): string[] {
  const rows = lines.map((line) => {
    const { nominal, outer, excess } = line;
    // Four digits of the width are shown, so that rounding outward adds little to the excess.
    const digits =
      outer.wid() > 0
        ? Math.min(17, Math.max(6, Math.ceil(5 + roughLog2(outer.mag() / outer.wid()) / LOG2_OF_TEN)))
        : 17;
    return [
      nameOf(line, report),
      String(Number(nominal.mid().toPrecision(digits))),
      outer.toString(digits),
      percent(excess),
    ];
  });
  const all = [['entry', 'nominal', 'range', 'excess'], ...rows];
  const widths = all[0].map((_, k) => all.reduce((most, row) => Math.max(most, row[k].length), 0));
  return all.flatMap((row, k) => [
    row.map((cell, col) => (col === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[col]))).join('  '),
    ...(lines[k - 1]?.worst ?? []).map(
      (values, end) => `  ${end === 0 ? 'least' : 'largest'} at ${valuesInLine(values)}`,
    ),
  ]);
}

function asSheet(lines: readonly Line[], report: Report, delimiter: string): string[] {
  const header = ['entry', 'nominal', 'lo', 'hi', 'excess', ...(report.valuesOf ? ['least at', 'largest at'] : [])];
  const rows = lines.map((line) => {
    const { nominal, outer, excess, worst } = line;
    return [
      guarded(`entry ${nameOf(line, report)}`),
      nominal.mid(),
      ...outer.toString().slice(1, -1).split(','),
      excess,
      ...worst.map((own) => guarded(valuesInLine(own))),
    ];
  });
  return [header, ...rows].map((row) => Papa.unparse([row], { delimiter }));
}

function asJson(lines: readonly Line[], { found: { outer, nominal, inner, excess } }: Report): string[] {
  const texts = (values: Readonly<Record<string, unknown>>): object =>
    Object.fromEntries(Object.entries(values).map(([name, own]) => [name, textOfValue(own)]));
  const entries = lines.map(({ place: [row, col], part, excess: own, worst: [lo, hi] }) => ({
    row: row + 1,
    column: col + 1,
    part,
    excess: own,
    worst: lo && { lo: texts(lo), hi: texts(hi) },
  }));
  return [
    JSON.stringify({ outer, nominal, inner, excess, entries }, (_, value: unknown) =>
      value === Infinity ? 'Infinity' : value,
    ),
  ];
}

/** `mtx` and `npy` hold one matrix, which is the outer one. */
export function reportIn(format: OutputFormat, report: Report): Output {
  if (format === 'mtx' || format === 'npy' || format === 'latex')
    return WRITERS[format](report.found.outer as Matrix<unknown>);
  const lines = linesOf(report);
  return format === 'table'
    ? asTable(lines, report)
    : format === 'json'
      ? asJson(lines, report)
      : asSheet(lines, report, format === 'csv' ? ',' : '\t');
}
