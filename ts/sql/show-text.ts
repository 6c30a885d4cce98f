/**
 * The text of `show()`, as Spark prints it. Cells are cut by UTF-16 units but padded by the room
 * that they take on a terminal, where East Asian characters count twice.
 */

export interface ShowLayout {
  /** Rows to print. One more in the data means that some were left out. */
  readonly count: number;
  /** The longest cell, or zero for no limit. */
  readonly width: number;
  readonly vertical: boolean;
}

type Cells = readonly (readonly string[])[];

const MIN_COLUMN_WIDTH = 3;
const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
/** The letters that stand for the control characters 7 to 13. */
const ESCAPE_LETTERS = "abtnvfr";

function escapeControls(text: string): string {
  return text.replace(/\p{Control}/gu, (control) => {
    const letter = ESCAPE_LETTERS[control.charCodeAt(0) - 7];
    return letter === undefined ? control : `\\${letter}`;
  });
}

function cut(text: string, width: number): string {
  if (width <= 0 || text.length <= width) return text;
  return width < 4 ? text.slice(0, width) : `${text.slice(0, width - 3)}...`;
}

function roomOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, roomOf(text)), MIN_COLUMN_WIDTH);
}

function pad(text: string, room: number, alignRight: boolean): string {
  const filler = " ".repeat(room - roomOf(text));
  return alignRight ? filler + text : text + filler;
}

function tableLines(header: readonly string[], rows: Cells, alignRight: boolean): string[] {
  const rooms = header.map((name, index) => widest([name, ...rows.map((row) => row[index] ?? "")]));
  const rule = `+${rooms.map((room) => "-".repeat(room)).join("+")}+`;
  const line = (row: readonly string[]) =>
    `|${row.map((cell, index) => pad(cell, rooms[index] ?? 0, alignRight)).join("|")}|`;
  return [rule, line(header), rule, ...rows.map(line), rule];
}

function recordLines(header: readonly string[], rows: Cells): string[] {
  const [nameRoom, valueRoom] = [widest(header), widest(rows.flat())];
  return rows.flatMap((row, record) => [
    `-RECORD ${record}`.padEnd(nameRoom + valueRoom + 5, "-"),
    ...row.map((cell, index) => {
      return ` ${pad(header[index] ?? "", nameRoom, false)} | ${pad(cell, valueRoom, false)} `;
    }),
  ]);
}

export function showText(names: readonly string[], data: Cells, layout: ShowLayout): string {
  const { count, width, vertical } = layout;
  const header = names.map(escapeControls);
  const rows = data.slice(0, count).map((row) => row.map((c) => cut(escapeControls(c), width)));
  if (vertical && rows.length === 0) return "(0 rows)";
  const lines = vertical ? recordLines(header, rows) : tableLines(header, rows, width > 0);
  const footer =
    data.length > count ? `only showing top ${count} row${count === 1 ? "" : "s"}` : "";
  return [...lines, footer].join("\n");
}
