/**
 * A region's UTC offsets, for the engine. Node holds the time zone database but only answers for
 * one instant at a time, so the changes are found by stepping through the years and bisecting.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { EngineTimeZone } from "./addon-api.js";

const DAY = 86_400;
const FIRST_SECOND = Date.UTC(1840, 0, 1) / 1000;
const LAST_SECOND = Date.UTC(2101, 0, 2) / 1000;
/** Before daylight saving, a zone changed its offset only every few years. */
const DAYLIGHT_SAVING_BEGINS = Date.UTC(1916, 0, 1) / 1000;
/** No zone has left an offset and come back to it within this long. */
const STEP = 6 * DAY;
/** A few milliseconds of work. */
const STEPS_A_TURN = 1000;

const regions = new Map<string, EngineTimeZone>();

function offsetReader(timeZone: string): (second: number) => number {
  const options = { timeZone, timeZoneName: "longOffset", weekday: "narrow" } as const;
  const format = new Intl.DateTimeFormat("en-US", options);
  return (second) => {
    const match = /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(second * 1000)) ?? [];
    const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = match;
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign === "+" ? size : -size;
  };
}

/** Records the region's offsets, pausing at each step. */
function* search(region: string): Generator<void, void> {
  const offsetAt = offsetReader(region);
  let current = offsetAt(FIRST_SECOND);
  const [transitions, offsets]: [number[], number[]] = [[], [current]];
  for (let before = FIRST_SECOND; before < LAST_SECOND;) {
    let after = before + (before < DAYLIGHT_SAVING_BEGINS - 60 * DAY ? 60 * DAY : STEP);
    if (offsetAt(after) !== current) {
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (offsetAt(middle) === current) before = middle;
        else after = middle;
      }
      current = offsetAt(after);
      transitions.push(after);
      offsets.push(current);
    }
    before = after;
    yield;
  }
  regions.set(region, { transitions, offsets });
}

/** Whether `engineTimeZone` would have to search for this zone's offsets, and so block. */
export function needsSearch(zone: string): boolean {
  return zone !== "UTC" && !regions.has(zone);
}

/** Finds a region's offsets while timers and I/O go on. */
export async function searchInTurns(region: string): Promise<void> {
  const steps = search(region);
  for (let count = 1; needsSearch(region) && !steps.next().done; count++) {
    if (count % STEPS_A_TURN === 0) await nextTurn();
  }
}

/** `zone` is a region's name or a fixed offset in seconds. UTC gives undefined. */
export function engineTimeZone(zone: string | number): EngineTimeZone | undefined {
  if (zone === 0 || zone === "UTC") return undefined;
  if (typeof zone === "number") return { transitions: [], offsets: [zone] };
  if (needsSearch(zone)) Array.from(search(zone));
  return regions.get(zone);
}
