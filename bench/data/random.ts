/** Seeded random numbers, so that every machine times the same tables. */

/** Scrambles 32 bits. Each step can be undone, so distinct inputs stay distinct. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = scramble(seed) | 0;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return scramble(this.counter) / 2 ** 32;
  }

  /** Uniform in [0, bound). */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** In [0, bound), with a probability that falls as 1 / (value + 1): Zipf's law. */
  skewedBelow(bound: number): number {
    return Math.floor((bound + 1) ** this.fraction()) - 1;
  }

  shuffle(values: Int32Array): Int32Array {
    for (let last = values.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const moved = values[last] ?? 0;
      values[last] = values[other] ?? 0;
      values[other] = moved;
    }
    return values;
  }
}
