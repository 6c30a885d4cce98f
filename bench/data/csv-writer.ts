/** Writes digits straight into a buffer: a string for each of 90 million cells takes minutes. */
import { closeSync, openSync, renameSync, writeFileSync } from "node:fs";

const bufferBytes = 1 << 20;
const longestRow = 1 << 10;

export class CsvWriter {
  private readonly buffer = Buffer.alloc(bufferBytes);
  private readonly file: number;
  private readonly partialPath: string;
  private end = 0;

  constructor(private readonly path: string) {
    this.partialPath = `${path}.${process.pid}.partial`;
    this.file = openSync(this.partialPath, "w");
  }

  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) {
      this.buffer[this.end++] = text.charCodeAt(index);
    }
  }

  /** A whole number below 2^31, with zeros before it up to `width` digits. */
  digits(value: number, width = 1): void {
    let count = 1;
    for (let bound = 10; bound <= value; bound *= 10) count++;
    const start = this.end;
    this.end += Math.max(count, width);
    for (let at = this.end - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      this.buffer[at] = 48 + (rest % 10);
    }
  }

  endRow(): void {
    this.ascii("\n");
    if (this.end > bufferBytes - longestRow) this.flush();
  }

  /** The file gets its name only now, so an interrupted run leaves nothing that looks whole. */
  close(): void {
    this.flush();
    closeSync(this.file);
    renameSync(this.partialPath, this.path);
  }

  private flush(): void {
    writeFileSync(this.file, this.buffer.subarray(0, this.end));
    this.end = 0;
  }
}
