import { Tinypool } from 'tinypool';
import type { Job } from '../../book/job.js';
import type { ValuedBatch } from '../../book/valuer.js';
import type { Batch } from '../../files/text/rows.js';
import { Failure } from '../failure.js';

/** How many batches a worker may be ahead of the oldest unfinished one. It bounds the memory. */
const LEAD = 8;

/** Threads that value batches. The first to crash fails the whole run. */
export class Pool {
  private readonly threads: Tinypool;
  private failure: Failure | undefined;
  private stopWaiting: ((failure: Failure) => void) | undefined;

  constructor(
    job: Job,
    private readonly size: number,
  ) {
    this.threads = new Tinypool({
      filename: new URL('./worker.js', import.meta.url).href,
      workerData: job,
      minThreads: size,
      maxThreads: size,
      // A worker has its next batch at hand, and need not wait for the main thread to get a core.
      concurrentTasksPerWorker: 2,
      // A worker that sleeps in `Atomics.wait` can hold back its own crash, and the run would wait for ever.
      useAtomics: false,
    });
    this.threads.on('error', (error) => this.fail(error));
    // The pool would wait for ever on a thread that ends without an error.
    for (const thread of this.threads.threads) thread.once('exit', (code) => this.fail(`it ended with code ${code}`));
  }

  async *valuedInOrder(batches: Iterable<Batch>): AsyncGenerator<ValuedBatch> {
    const running: Promise<ValuedBatch | void>[] = [];
    for (const batch of batches) {
      running.push(this.threads.run(batch).catch((error) => this.fail(error)) as Promise<ValuedBatch | void>);
      if (running.length >= LEAD * this.size) yield await this.unlessFailed(running.shift()!);
    }
    for (const task of running) yield await this.unlessFailed(task);
  }

  /** It cannot be waited for, since the pool would wait for the end of a thread that has already ended. */
  close(): void {
    this.threads.destroy().catch(() => undefined);
  }

  private unlessFailed(task: Promise<ValuedBatch | void>): Promise<ValuedBatch> {
    return new Promise((resolve, reject) => {
      this.stopWaiting = reject;
      if (this.failure !== undefined) reject(this.failure);
      else void task.then((valued) => valued && resolve(valued));
    });
  }

  private fail(cause: unknown): void {
    this.failure ??= new Failure(`a worker crashed: ${cause instanceof Error ? cause.message : String(cause)}`);
    this.stopWaiting?.(this.failure);
  }
}
