import { r, type RExpression } from "firesteel/r";

/** A template from text, so that cases can be kept in tables. */
export function rSource(source: string): RExpression {
  return r(Object.assign([source], { raw: [source] }));
}

export function messageOf(failing: () => unknown): string {
  try {
    failing();
  } catch (error) {
    return String(error);
  }
  throw new Error("The call did not fail.");
}
