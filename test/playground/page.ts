/** A fresh page for each test, which fails it on any console error or request to another origin. */
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch, serve, type Served } from './browser.js';

export interface Question {
  readonly answer?: string;
  readonly mode?: 'Interval' | 'Exact' | 'Float';
  readonly digits?: string;
  readonly method?: string;
  readonly data?: Readonly<Record<string, string>>;
}

export class Playground {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Within the view that is open. */
  find(selector: string): Locator {
    return this.page.locator('[role=tabpanel]:visible').locator(selector);
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Waits for the work to end. */
  async outcome(): Promise<{ kind: string | null; code: string | null; text: string }> {
    const banner = this.find('.banner:not([data-kind=working])');
    return {
      kind: await banner.getAttribute('data-kind'),
      code: await banner.getAttribute('data-code'),
      text: await banner.innerText(),
    };
  }

  async fill({ answer, mode, digits, method, data = {} }: Question): Promise<void> {
    const { page } = this;
    if (answer) await page.getByLabel('Answer', { exact: true }).selectOption(answer);
    if (mode) await page.getByRole('radio', { name: mode }).check();
    if (digits) await page.getByLabel('Digits', { exact: true }).fill(digits);
    if (method) await page.getByLabel('Method', { exact: true }).selectOption(method);
    for (const [name, text] of Object.entries(data)) await page.getByLabel(`Matrix ${name}`).fill(text);
  }

  async ask(question: Question = {}): ReturnType<Playground['outcome']> {
    await this.fill(question);
    await this.button('Run').click();
    return this.outcome();
  }

  async example(title: string): ReturnType<Playground['outcome']> {
    await this.button(title).click();
    return this.outcome();
  }

  async view(name: string): ReturnType<Playground['outcome']> {
    await this.page.getByRole('tab', { name }).click();
    return this.outcome();
  }

  async choose(operand: string, name: string, content: string | Uint8Array): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button(`Choose file for ${operand}`).click();
    await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  }

  /** The entries on show in a card, row by row. */
  cells(card: string = '.own'): Promise<string[][]> {
    return this.find(`${card} tbody tr`).evaluateAll((rows) =>
      rows.map((row) => Array.from(row.querySelectorAll('td'), (cell) => cell.textContent)),
    );
  }

  /** Once it is drawn. */
  async pictureTexts(selector: string = '.figure'): Promise<string[]> {
    await this.find(`${selector} svg text`).first().waitFor();
    return this.find(`${selector} svg text`).allTextContents();
  }
}

export function usePlayground(): (options?: BrowserContextOptions, url?: string) => Promise<Playground> {
  let browser: Browser | undefined;
  let served: Served | undefined;
  const complaints: string[] = [];
  beforeAll(async () => {
    browser = await launch();
    served = await serve();
  }, 120_000);
  afterEach(async () => {
    for (const context of browser!.contexts()) await context.close();
    expect(complaints.splice(0)).toEqual([]);
  }, 120_000);
  afterAll(() => Promise.all([browser?.close(), served?.stop()]), 120_000);
  return async (options = {}, url = served!.url) => {
    const context = await browser!.newContext(options);
    context.setDefaultTimeout(90_000);
    context.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()),
    );
    context.on('weberror', (error) => complaints.push(String(error.error())));
    context.on('request', (request) => request.url().startsWith(url) || complaints.push(request.url()));
    const playground = new Playground(await context.newPage());
    await playground.page.goto(url);
    await playground.outcome();
    return playground;
  };
}

/** Whole numbers from −9 to 9, the same for each seed. */
export function randomRows(order: number, seed: number): number[][] {
  let state = seed;
  const next = (): number => ((state = (state * 48271) % 2147483647) % 19) - 9;
  return Array.from({ length: order }, () => Array.from({ length: order }, next));
}

export const textOf = (rows: readonly (readonly unknown[])[]): string => rows.map((row) => row.join(' ')).join('\n');
