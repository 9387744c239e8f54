import { StatusLine, type Terminal } from '../status-line.js';

/** How far a book's valuation is. */
export class Progress {
  private readonly line: StatusLine;
  private done = 0;

  constructor(
    private readonly batches: number,
    stream: Terminal = process.stderr,
  ) {
    this.line = new StatusLine(0, stream);
    this.show(0);
  }

  /** One more batch is done, which makes this many policies. */
  advance(policies: number): void {
    this.done++;
    this.show(policies);
  }

  clear(): void {
    this.line.clear();
  }

  private show(policies: number): void {
    const percent = Math.floor((100 * this.done) / this.batches);
    this.line.show(() => `Valuing: ${percent}%, ${policies.toLocaleString('en-US')} policies`);
  }
}
