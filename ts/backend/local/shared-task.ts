/**
 * Work that several actions may wait for, such as filling a cache. It runs once. One waiter's
 * signal ends only that wait; the work is cancelled when nobody is left, and a failure is not kept.
 */
export class SharedTask<Result> {
  readonly #work: (signal: AbortSignal) => Promise<Result>;
  #run: { result: Promise<Result>; controller: AbortController; waiters: number } | undefined;

  constructor(work: (signal: AbortSignal) => Promise<Result>) {
    this.#work = work;
  }

  #begin() {
    const controller = new AbortController();
    return { result: this.#work(controller.signal), controller, waiters: 0 };
  }

  async wait(signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const run = (this.#run ??= this.#begin());
    const leaving = new AbortController();
    const aborted = new Promise<void>((resolve) => {
      signal?.addEventListener("abort", () => resolve(), { signal: leaving.signal });
    });
    run.waiters++;
    try {
      await Promise.race([run.result, aborted]);
      signal?.throwIfAborted();
      return await run.result;
    } catch (error) {
      // A success stays counted, so that finished work is never thrown away.
      if (--run.waiters === 0) {
        run.controller.abort();
        this.#run = undefined;
      }
      throw error;
    } finally {
      leaving.abort();
    }
  }
}
