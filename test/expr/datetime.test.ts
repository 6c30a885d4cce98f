/** The calendar, and time zones where their offset changes. */
import * as F from "firesteel/functions";
import { examples, inZone, type Build } from "./examples.js";

const dateParts: Build = (a) =>
  F.array(F.year(a), F.quarter(a), F.month(a), F.dayofmonth(a), F.dayofweek(a), F.dayofyear(a));

examples("takes dates apart", ["date"], dateParts, [
  ["1969-12-31", "[1969, 4, 12, 31, 4, 365]"],
  ["2024-02-29", "[2024, 1, 2, 29, 5, 60]"],
  ["2000-12-31", "[2000, 4, 12, 31, 1, 366]"],
  ["1900-03-01", "[1900, 1, 3, 1, 5, 60]"],
  ["1582-10-10", "[1582, 4, 10, 10, 1, 283]"],
  ["0000-02-29", "[0, 1, 2, 29, 3, 60]"],
  ["-5877641-06-23", "[-5877641, 2, 6, 23, 3, 174]"],
  ["+5881580-07-11", "[5881580, 3, 7, 11, 6, 193]"],
]);

examples("adds days", ["date", "int"], (a, b) => F.date_add(a, b), [
  ["2024-02-29", "1", "2024-03-01"],
  ["2020-01-01", "2147483647", "-5877591-06-21"],
]);

examples("counts days", ["date", "date"], (a, b) => F.datediff(a, b), [
  ["1969-12-31", "1970-01-01", "-1"],
  ["+5000000-01-01", "-5000000-01-01", "-642542296"],
]);

const timeParts: Build = (a) => F.struct(a, a.cast("bigint"), F.hour(a), F.minute(a), F.second(a));

examples(
  "reads skipped and repeated hours, before the zone began and after its table ends",
  ["timestamp"],
  timeParts,
  [
    ["2024-03-10 02:30:00", "{2024-03-10 03:30:00, 1710066600, 3, 30, 0}"],
    ["2024-11-03 01:30:00", "{2024-11-03 01:30:00, 1730622600, 1, 30, 0}"],
    ["2024-11-03 09:30:00Z", "{2024-11-03 01:30:00, 1730626200, 1, 30, 0}"],
    ["1800-01-01 00:00:00Z", "{1799-12-31 16:07:02, -5364662400, 16, 7, 2}"],
    ["2345-03-11 02:30:00", "{2345-03-11 03:30:00, 11839861800, 3, 30, 0}"],
    ["9999-07-01 12:00:00Z", "{9999-07-01 05:00:00, 253386446400, 5, 0, 0}"],
  ],
  inZone("America/Los_Angeles"),
);

examples(
  "skips half an hour",
  ["timestamp"],
  timeParts,
  [["2024-10-06 02:15:00", "{2024-10-06 02:45:00, 1728143100, 2, 45, 0}"]],
  inZone("Australia/Lord_Howe"),
);

examples(
  "skips a whole day",
  ["timestamp"],
  timeParts,
  [["2011-12-30 12:00:00", "{2011-12-31 12:00:00, 1325282400, 12, 0, 0}"]],
  inZone("Pacific/Apia"),
);

examples(
  "starts a day that has no midnight",
  ["date"],
  (a) => a.cast("timestamp"),
  [
    ["2018-11-04", "2018-11-04 01:00:00"],
    ["2018-11-05", "2018-11-05 00:00:00"],
  ],
  inZone("America/Sao_Paulo"),
);
