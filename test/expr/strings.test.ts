/** Functions of text, on values both shorter and longer than the 12 bytes held in place. */
import * as F from "firesteel/functions";
import { examples, raises } from "./examples.js";

const MIXED = "héllo wörld ✓😀 and more";
const TEXTS = ["string", "string"];

examples("counts characters", ["string"], (a) => F.array(F.length(a), F.length(a.cast("binary"))), [
  [MIXED, "[23, 30]"],
  ["", "[0, 0]"],
]);

examples("takes a substring", ["string", "int", "int"], (a, b, c) => a.substr(b, c), [
  [MIXED, "2", "14", "éllo wörld ✓😀 "],
  [MIXED, "-3", "2147483647", "ore"],
  ["hello", "0", "2", "he"],
  ["hello", "-7", "3", "h"],
  ["hello", "2", "-1", ""],
  ["hello", "9", "1", ""],
  ["hello", "-2147483648", "2147483647", "hell"],
  ["hello", null, "1", null],
]);

examples("concatenates", TEXTS, (a, b) => F.concat(a, F.lit("-"), b), [
  ["a", "", "a-"],
  ["sixsix", "five5", "sixsix-five5"],
  ["sixsix", "sixsix", "sixsix-sixsix"],
  [MIXED, null, null],
]);

examples("trims only spaces", ["string"], (a) => F.array(F.ltrim(a), F.rtrim(a), F.trim(a)), [
  ["  pad ", "[pad ,   pad, pad]"],
  ["  ", "[, , ]"],
  ["\ta", "[\ta, \ta, \ta]"],
]);

examples("searches", TEXTS, (a, b) => F.array(a.startswith(b), a.contains(b), a.endswith(b)), [
  [MIXED, "hé", "[true, true, false]"],
  [MIXED, "😀", "[false, true, false]"],
  ["a", "", "[true, true, true]"],
  ["a", "ab", "[false, false, false]"],
]);

examples("matches LIKE patterns", TEXTS, (a, b) => F.like(a, b), [
  [MIXED, "h_llo%", "true"],
  [MIXED, "%✓_ %", "true"],
  ["ab", "%ab%ab", "false"],
  ["aXbXb", "%X_", "true"],
  ["ababab\n", "%%b_", "true"],
  ["a_b", "a\\_b", "true"],
  ["aXb", "a\\_b", "false"],
  ["a\\b", "a\\\\b", "true"],
  ["", "%", "true"],
  ["", "_", "false"],
  ["a", "a\\", raises("INVALID_FORMAT.ESC_AT_THE_END")],
  ["a", "\\a", raises("INVALID_FORMAT.ESC_IN_THE_MIDDLE")],
]);
