/**
 * Makes an error's stack reach the user's line. Analysis fails dozens of frames below the call,
 * past V8's limit on frames, and a query fails on a later turn of the event loop, with no caller.
 */
import { FiresteelError } from "../plan/errors.js";

export class CallSite {
  readonly #trace: { stack?: string } = {};

  constructor() {
    Error.captureStackTrace(this.#trace, CallSite);
  }

  /** An internal error keeps its own stack, since that is where the fault is. */
  adopt(error: unknown): unknown {
    if (error instanceof FiresteelError && error.condition !== "INTERNAL_ERROR") {
      const frames = (this.#trace.stack ?? "").replace(/^.*/, "");
      error.stack = `${error.name}: ${error.message}${frames}`;
    }
    return error;
  }
}

export function traced<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new CallSite().adopt(error);
  }
}

export async function tracedAsync<Result>(work: () => Promise<Result>): Promise<Result> {
  const site = new CallSite();
  try {
    return await work();
  } catch (error) {
    throw site.adopt(error);
  }
}
