/** Arrays, maps and structs: making them, reading them and comparing them. */
import * as F from "firesteel/functions";
import { examples, LEGACY, raises } from "./examples.js";

const LONG_TEXT = "a value too long to be held in place";

examples("indexes an array", ["string", "int"], (a, b) => F.array(a, F.lit("x")).getItem(b), [
  [LONG_TEXT, "0", LONG_TEXT],
  [null, "0", null],
  ["a", "1", "x"],
  ["a", null, null],
  ["a", "2", raises("INVALID_ARRAY_INDEX")],
  ["a", "-1", raises("INVALID_ARRAY_INDEX")],
]);

examples(
  "gives null past the end in legacy mode",
  ["string", "int"],
  (a, b) => F.array(a).getItem(b),
  [["a", "1", null]],
  LEGACY,
);

examples("makes a map", ["double", "double"], (a, b) => F.create_map(a, F.lit(1), b, F.lit(null)), [
  ["-0.0", "1", "{0.0 -> 1, 1.0 -> null}"],
  ["0", "-0.0", raises("DUPLICATED_MAP_KEY")],
  ["NaN", "NaN", raises("DUPLICATED_MAP_KEY")],
  ["1", null, raises("NULL_MAP_KEY")],
]);

examples("looks up a key", ["double", "double"], (a, b) => F.create_map(a, F.lit(1)).getItem(b), [
  ["NaN", "NaN", "1"],
  ["0", "-0.0", "1"],
  ["1", "2", null],
  ["1", null, null],
]);

examples(
  "looks up a nested key",
  ["int", "int"],
  (a, b) => F.create_map(F.array(a), F.lit("found")).getItem(F.array(b)),
  [
    ["1", "1", "found"],
    [null, null, "found"],
    ["1", "2", null],
  ],
);

examples(
  "reads null from a null struct",
  ["boolean", "string"],
  (a, b) => F.when(a, F.struct(b.alias("field"))).getField("field"),
  [
    ["true", LONG_TEXT, LONG_TEXT],
    ["false", "hidden", null],
    ["true", null, null],
  ],
);

examples(
  "chooses between arrays of different sizes",
  ["boolean", "int"],
  (a, b) => F.size(F.when(a, F.array(b)).when(a.not(), F.array(b, b))),
  [
    ["true", "1", "1"],
    ["false", null, "2"],
    [null, "1", null],
  ],
);

examples("orders arrays", ["int", "int"], (a, b) => F.array(a, b).lt(F.array(b)), [
  ["1", "2", "true"],
  ["2", "2", "false"],
  [null, "-7", "true"],
  ["-7", null, "false"],
]);
