/** Copies or downloads the whole of a matrix, however little of it is on show. */
import type { OutputFormat } from '../../src/io/write.js';
import type { Sheet } from '../protocol.js';
import { button, make } from './dom.js';
import type { Runner } from './runner.js';

const FORMATS: Readonly<Record<OutputFormat, string>> = {
  csv: 'CSV',
  tsv: 'TSV',
  json: 'JSON',
  table: 'Table',
  mtx: 'MTX',
  npy: 'NumPy',
  latex: 'LaTeX',
};
const ENDINGS: Partial<Record<OutputFormat, string>> = { table: 'txt', latex: 'tex' };
/** Long enough for any browser to have begun the download. */
const LINK_LIFE_MS = 60_000;

async function copy(content: Blob): Promise<string> {
  try {
    await navigator.clipboard.writeText(await content.text());
    return 'Copied.';
  } catch {
    return 'The browser refused the clipboard; download it instead.';
  }
}

function download(content: Blob, name: string): string {
  const href = URL.createObjectURL(content);
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
  return `Downloaded ${name}.`;
}

export function savingFor({ id, title }: Sheet, stem: string, runner: Runner): HTMLElement {
  const choice = make(
    'select',
    { 'aria-label': 'Format' },
    ...Object.entries(FORMATS).map(([value, label]) => new Option(label, value)),
  );
  const said = make('span', { class: 'said', 'aria-live': 'polite' });
  async function save(deliver: (content: Blob, name: string) => string | Promise<string>): Promise<void> {
    const format = choice.value as OutputFormat;
    said.textContent = 'Writing…';
    try {
      const content = await runner.ask('write', { id, format });
      said.textContent = await deliver(content, `${stem}.${ENDINGS[format] ?? format}`);
    } catch (error) {
      said.textContent = `Not written: ${error instanceof Error ? error.message : String(error)}.`;
    }
  }
  const copying = button('Copy', () => void save(copy));
  choice.addEventListener('change', () => (copying.disabled = choice.value === 'npy'));
  return make(
    'div',
    { class: 'saving', role: 'group', 'aria-label': `Save: ${title}` },
    choice,
    copying,
    button('Download', () => void save(download)),
    said,
  );
}
