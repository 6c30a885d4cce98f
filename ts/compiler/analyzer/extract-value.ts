/** `a.b` and `a[b]`: a struct's field, an array's element or a map's value. */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException, itemAt, unsupported } from "../../plan/errors.js";
import { INTEGER, isIntegral, sqlName, STRING } from "../../plan/type-traits.js";
import { Call, orNull, type Argument } from "../functions/declaration.js";
import { constant, kernelCall } from "../logical/expr.js";
import { sameName, type Dialect } from "./scope.js";
import { nearestNames } from "./suggestions.js";

export function fieldsOf(base: Argument) {
  return base.expr.type.kind === "struct" ? base.expr.type.fields : [];
}

export function fieldAt(base: Argument, ordinal: number): Argument {
  const { name, type, nullable } = itemAt(fieldsOf(base), ordinal);
  const expr = kernelCall("get_field", [base.expr, constant(ordinal, INTEGER)], type);
  return { expr: nullable ? orNull(expr) : expr, text: `${base.text}.${name}`, name };
}

function fieldNamed(base: Argument, name: string, dialect: Dialect): Argument {
  const fields = fieldsOf(base);
  const ordinals = fields.flatMap((field, i) => (sameName(name, field.name, dialect) ? [i] : []));
  if (ordinals.length === 1) return fieldAt(base, itemAt(ordinals, 0));
  if (ordinals.length > 1) {
    const message = `"${base.text}" has ${ordinals.length} fields named ${quoteName(name)}.`;
    throw new AnalysisException("AMBIGUOUS_REFERENCE_TO_FIELDS", message);
  }
  const nearest = nearestNames(
    name,
    fields.map((field) => [field.name]),
  );
  const message = `"${base.text}" has no field ${quoteName(name)}. Did you mean one of these? [${nearest}]`;
  throw new AnalysisException("FIELD_NOT_FOUND", message);
}

export function nameArgument(name: string): Argument {
  return { expr: constant(name, STRING), text: name };
}

export function extractValue(base: Argument, key: Argument, dialect: Dialect): Argument {
  const { type } = base.expr;
  const name = key.expr.kind === "literal" ? key.expr.value : undefined;
  const text = `${base.text}[${key.text}]`;
  const call = new Call([base, key], text, dialect.ansi);
  switch (type.kind) {
    case "struct":
      if (typeof name === "string") return fieldNamed(base, name, dialect);
      throw new AnalysisException(
        "INVALID_EXTRACT_FIELD_TYPE",
        `A field of "${base.text}" must be named by a constant string, not "${key.text}".`,
      );
    case "array": {
      if (type.element.kind === "struct" && typeof name === "string") {
        throw unsupported("Taking a field from every element of an array");
      }
      if (!isIntegral(key.expr.type)) throw call.unexpected(1, "an integer");
      const args = [base.expr, call.as(1, INTEGER)];
      return { expr: orNull(call.fallible("get_item", args, type.element)), text };
    }
    case "map": {
      const args = [base.expr, call.as(1, type.key)];
      return { expr: orNull(kernelCall("map_lookup", args, type.value)), text };
    }
    default:
      throw new AnalysisException(
        "INVALID_EXTRACT_BASE_FIELD_TYPE",
        `"${base.text}" is "${sqlName(type)}", not a struct, an array or a map. ` +
          "Put a column name that has a dot in it between backticks.",
      );
  }
}
