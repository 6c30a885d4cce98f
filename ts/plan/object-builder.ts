/**
 * Builds plain objects from columns. An object literal with fixed keys is several times faster
 * than assigning keys in a loop, so one is compiled for each schema. Names enter that code only as
 * JSON string literals, which cannot end early whatever they hold.
 */
import type { Field } from "./data-type.js";

type Columns = readonly (readonly unknown[])[];
export type ObjectBuilder = (columns: Columns) => (row: number) => Record<string, unknown>;

const builders = new WeakMap<readonly Field[], ObjectBuilder>();

/** A repeated name gets the first of `_1`, `_2`, … that no other column has. */
export function distinctKeys(names: readonly string[]): string[] {
  const taken = new Set(names);
  const seen = new Set<string>();
  return names.map((name) => {
    let key = name;
    if (seen.has(name)) for (let suffix = 1; taken.has(key); suffix++) key = `${name}_${suffix}`;
    seen.add(name);
    taken.add(key);
    return key;
  });
}

function compile(keys: readonly string[]): ObjectBuilder {
  const bindings = keys.map((_, index) => `const c${index} = columns[${index}];`);
  const properties = keys.map((key, index) => {
    // Only as a computed key is `__proto__` an ordinary property.
    const text = key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
    return `${text}: c${index}[row]`;
  });
  const body = `${bindings.join("")} return (row) => ({${properties.join(",")}});`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see the top of this file
    return new Function("columns", body) as ObjectBuilder;
  } catch (error) {
    // Node runs with --disallow-code-generation-from-strings.
    if (!(error instanceof EvalError)) throw error;
    return (columns) => (row) => Object.fromEntries(keys.map((key, i) => [key, columns[i]?.[row]]));
  }
}

export function objectBuilder(fields: readonly Field[]): ObjectBuilder {
  let builder = builders.get(fields);
  if (!builder) {
    builder = compile(distinctKeys(fields.map((field) => field.name)));
    builders.set(fields, builder);
  }
  return builder;
}
