export type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;

const PAUSE_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal, written over as the work goes on. A log or a pipe gets nothing. */
export class StatusLine {
  private dueAt: number;
  private isShown = false;

  /** Work that is done within `delayMs` shows nothing. */
  constructor(
    delayMs: number,
    private readonly stream: Terminal = process.stderr,
  ) {
    this.dueAt = performance.now() + delayMs;
  }

  show(text: () => string): void {
    if (!this.stream.isTTY || performance.now() < this.dueAt) return;
    this.dueAt = performance.now() + PAUSE_MS;
    this.isShown = true;
    this.stream.write(CLEAR_LINE + text());
  }

  clear(): void {
    if (this.isShown) this.stream.write(CLEAR_LINE);
  }
}
