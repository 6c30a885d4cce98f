/** The names nearest to one that was not found. */
import { quoteName } from "../../parser/column-name.js";

const MAX_SUGGESTIONS = 5;
const MAX_COMPARED = 100;

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = (above[column] ?? 0) + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(replaced, (above[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    above = current;
  }
  return above[b.length] ?? 0;
}

/** Candidates are lists of name parts. Gives the best few, quoted, nearest first. */
export function nearestNames(wanted: string, candidates: readonly (readonly string[])[]): string {
  const comparable = (name: string) => name.slice(0, MAX_COMPARED).toLowerCase();
  const ranked = candidates
    .map((parts) => ({
      parts,
      distance: editDistance(comparable(wanted), comparable(parts.join("."))),
    }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ parts }) => quoteName(...parts));
  return [...new Set(ranked)].slice(0, MAX_SUGGESTIONS).join(", ");
}
