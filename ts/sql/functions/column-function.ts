/** Makes the `F.` form of a catalog function, in which a string argument names a column. */
import { parseColumnName } from "../../parser/column-name.js";
import { call } from "../../plan/expression.js";
import { Column, itemsOf, operandExpression } from "../column.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { FunctionResults, NamedUsesOf, NamedValueOf } from "../typing/column-types.js";
import type { Items } from "../typing/row-types.js";

export type { Operand } from "../typing/column-types.js";

type Argument<Args> = Items<Args> extends readonly (infer Item)[] ? Item : never;

export type ColumnFunction<
  Parameters extends readonly unknown[],
  Result extends keyof FunctionResults<unknown>,
> = <const Args extends Readonly<Parameters>>(
  ...args: Args
) => Column<
  FunctionResults<NamedValueOf<Argument<Args>>>[Result],
  string,
  NamedUsesOf<Argument<Args>>
>;

interface Spelling {
  /** The optional last parameter, which may be given by name in an options object. */
  readonly keyword?: string;
  /** Whether the arguments may be given as one array. */
  readonly variadic?: boolean;
  readonly distinct?: boolean;
}

export function columnFunction(name: string, { keyword, variadic, distinct }: Spelling = {}) {
  return <Value, Uses>(...args: readonly unknown[]): Column<Value, string, Uses> => {
    const operands = [...(variadic ? itemsOf(args) : args)];
    const last = operands.at(-1);
    if (keyword !== undefined && isPlainObject(last)) {
      checkOptions(name, last, [keyword]);
      operands[operands.length - 1] = last[keyword];
    }
    if (keyword !== undefined && operands.at(-1) === undefined) operands.pop();
    const expressions = operands.map((operand) =>
      typeof operand === "string" ? parseColumnName(operand) : operandExpression(operand),
    );
    return new Column(call(name, expressions, distinct));
  };
}
