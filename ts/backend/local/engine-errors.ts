/** Gives the engine's failures the classes that Spark gives them. */
import * as errors from "../../plan/errors.js";
import type { EngineError } from "./addon-api.js";

const CLASSES: readonly (readonly [RegExp, typeof errors.FiresteelError])[] = [
  [/^DATETIME_|^CANNOT_PARSE_TIMESTAMP/, errors.DateTimeException],
  [/OVERFLOW|_BY_ZERO|^NUMERIC_VALUE_OUT_OF_RANGE/, errors.ArithmeticException],
  [/^INVALID_ARRAY_INDEX/, errors.ArrayIndexOutOfBoundsException],
  [/^PATH_NOT_FOUND|^INVALID_(FORMAT|OPTION)|^UNSUPPORTED_DATA_TYPE/, errors.AnalysisException],
  [/^UNSUPPORTED_FEATURE/, errors.UnsupportedOperationException],
  [/^INTERNAL_ERROR/, errors.FiresteelError],
];

function isEngineError(error: unknown): error is EngineError {
  const isObject = typeof error === "object" && error !== null;
  return isObject && "condition" in error && !(error instanceof errors.FiresteelError);
}

/** For text that will not cast, Spark's class depends on the target: the last type named. */
function castFailureClass(message: string): typeof errors.FiresteelError {
  const target = message.match(/\b(DATE|TIMESTAMP|BOOLEAN|\w*INT|FLOAT|DOUBLE|DECIMAL)\b/g)?.at(-1);
  if (target === "DATE" || target === "TIMESTAMP") return errors.DateTimeException;
  return target === "BOOLEAN" ? errors.SparkRuntimeException : errors.NumberFormatException;
}

export function translateError(error: unknown): unknown {
  if (!isEngineError(error)) return error;
  const { condition, message, context } = error;
  const Exception =
    condition === "CAST_INVALID_INPUT"
      ? castFailureClass(message)
      : (CLASSES.find(([pattern]) => pattern.test(condition))?.[1] ?? errors.SparkRuntimeException);
  return new Exception(condition, context ? `${message}\nIn the expression: ${context}` : message);
}
