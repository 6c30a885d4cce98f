/** Parts of dates and timestamps, and counting in days. Timestamps are read in the session's zone. */
import type { DataType } from "../../plan/data-type.js";
import { DATE, INTEGER, isIntegral, TIMESTAMP } from "../../plan/type-traits.js";
import { kernelCall, type Expr } from "../logical/expr.js";
import { kernelOf, type Call, type FunctionDeclaration } from "./declaration.js";

/** Moves the date at one argument position by the number of days at another. */
export function shiftDate(call: Call, date: number, days: number, backwards: boolean): Expr {
  const given = call.at(days);
  const isDays = isIntegral(given.type)
    ? given.type.kind !== "long"
    : given.type.kind === "null" || (given.kind === "literal" && given.type.kind === "string");
  if (!isDays) throw call.unexpected(days, '"INT", "SMALLINT" or "TINYINT"');
  const count = call.cast(given, INTEGER);
  const shift = backwards ? kernelCall("negate", [count], INTEGER) : count;
  return kernelCall("date_add", [call.as(date, DATE), shift], DATE);
}

function part(names: readonly string[], kernel: string, of: DataType, doc: string) {
  const [name = kernel, ...aliases] = names;
  const lower = kernelOf(kernel, [of], INTEGER);
  return { name, aliases, doc, parameters: ["col"], result: "number", lower };
}

export const DATETIME_FUNCTIONS: readonly FunctionDeclaration[] = [
  part(["year"], "year", DATE, "The year of a date."),
  part(["quarter"], "quarter", DATE, "The quarter of a date, from 1 to 4."),
  part(["month"], "month", DATE, "The month of a date, from 1 to 12."),
  part(["dayofmonth", "day"], "day_of_month", DATE, "The day of the month, from 1."),
  part(["dayofweek"], "day_of_week", DATE, "The day of the week, from 1 for Sunday."),
  part(["dayofyear"], "day_of_year", DATE, "The day of the year, from 1."),
  part(["hour"], "hour", TIMESTAMP, "The hour of a timestamp, in the session's time zone."),
  part(["minute"], "minute", TIMESTAMP, "The minute of a timestamp."),
  part(["second"], "second", TIMESTAMP, "The whole seconds of a timestamp."),
  {
    name: "date_add",
    doc: "The date that many days later.",
    parameters: ["start", "days"],
    result: "date",
    lower: (call) => shiftDate(call, 0, 1, false),
  },
  {
    name: "date_sub",
    doc: "The date that many days earlier.",
    parameters: ["start", "days"],
    result: "date",
    lower: (call) => shiftDate(call, 0, 1, true),
  },
  {
    name: "datediff",
    aliases: ["date_diff"],
    doc: "The number of days from `start` to `end`.",
    parameters: ["end", "start"],
    result: "number",
    lower: kernelOf("date_diff", [DATE, DATE], INTEGER),
  },
];
