/** Checks for arguments that plain JavaScript can get wrong. A misspelt option is never ignored. */
import { invalidArgument } from "../plan/errors.js";
import { describeValue } from "./values/literals.js";

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** By its shape, since a test runner may supply its own class. */
function isSignal(value: unknown): boolean {
  if (value === undefined || value === null) return true;
  return typeof value === "object" && "throwIfAborted" in value;
}

export function checkOptions(method: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) {
    throw invalidArgument(`${method}() expects an options object, not ${describeValue(options)}.`);
  }
  if (known.includes("signal") && !isSignal(options.signal)) {
    throw invalidArgument(
      `signal must be an AbortSignal, such as controller.signal, not ${describeValue(options.signal)}.`,
    );
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw invalidArgument(`${method}() has no option "${unknown}". It has: ${known.join(", ")}.`);
}

export function requireInteger(value: unknown, what: string): number {
  if (typeof value === "number" && Number.isSafeInteger(value)) return value;
  throw invalidArgument(`${what} must be a whole number, not ${describeValue(value)}.`);
}

export function requirePartitions(value: unknown): number {
  const count = requireInteger(value, "The number of partitions");
  if (count > 0 && count < 2 ** 31) return count;
  throw invalidArgument(`The number of partitions must be positive and fit an int, not ${count}.`);
}
