/**
 * Spark's exception classes. Every layer throws these, so a program can branch on the class or on
 * `condition` without reading the message.
 */

/** The base of every error that Firesteel raises. */
export class FiresteelError extends Error {
  /** Spark's error class, such as `UNRESOLVED_COLUMN.WITH_SUGGESTION`. */
  readonly condition: string;

  constructor(condition: string, message: string, options?: ErrorOptions) {
    super(`[${condition}] ${message}`, options);
    this.condition = condition;
  }

  override get name(): string {
    return this.constructor.name;
  }

  getCondition(): string {
    return this.condition;
  }
}

/** The plan is invalid: an unknown column, a type that does not fit, a missing file. */
export class AnalysisException extends FiresteelError {}
/** Text that is not a valid type, schema or column name. */
export class ParseException extends AnalysisException {}
/** An argument, option, setting or local value is not one that the call accepts. */
export class IllegalArgumentException extends FiresteelError {}
/** Text that does not cast to a number. */
export class NumberFormatException extends IllegalArgumentException {}
/** An overflow or a division by zero. */
export class ArithmeticException extends FiresteelError {}
/** A value that is not a valid date or timestamp. */
export class DateTimeException extends FiresteelError {}
export class ArrayIndexOutOfBoundsException extends FiresteelError {}
/** Valid in Spark, but not available here. */
export class UnsupportedOperationException extends FiresteelError {}
/** Any other failure of a running query. */
export class SparkRuntimeException extends FiresteelError {}

export function unsupported(what: string, remedy?: string): UnsupportedOperationException {
  const advice = remedy === undefined ? "" : ` ${remedy}`;
  return new UnsupportedOperationException(
    "UNSUPPORTED_FEATURE",
    `${what} is not supported.${advice}`,
  );
}

export function invalidArgument(message: string): IllegalArgumentException {
  return new IllegalArgumentException("INVALID_PARAMETER_VALUE", message);
}

export function internalError(message: string): FiresteelError {
  return new FiresteelError("INTERNAL_ERROR", `${message} This is a bug in Firesteel.`);
}

/** The item at a position that the caller knows to exist. */
export function itemAt<Item>(items: ArrayLike<Item>, index: number): Item {
  const item = items[index];
  if (item === undefined) throw internalError(`No item ${index} among ${items.length}.`);
  return item;
}
