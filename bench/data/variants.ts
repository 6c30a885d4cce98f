/** The shapes of data. Those after the first are there so that no gain rests on tidy input. */
export interface Variant {
  readonly name: string;
  readonly description: string;
  /** K: how many values the coarse groupby keys have. */
  readonly coarseKeys: number;
  readonly nullShare: number;
  readonly skewed: boolean;
  /** Random 64-bit integers and 36-character strings, which no engine can index directly. */
  readonly wideKeys: boolean;
}

export const standardVariant: Variant = {
  name: "standard",
  description: "uniform keys",
  coarseKeys: 100,
  nullShare: 0,
  skewed: false,
  wideKeys: false,
};

export const variants: readonly Variant[] = [
  standardVariant,
  { ...standardVariant, name: "k2", description: "K = 2", coarseKeys: 2 },
  { ...standardVariant, name: "nulls", description: "5% nulls", nullShare: 0.05 },
  { ...standardVariant, name: "skew", description: "skewed keys", skewed: true },
  {
    ...standardVariant,
    name: "wide",
    description: "random 64-bit and 36-character keys",
    wideKeys: true,
  },
];
