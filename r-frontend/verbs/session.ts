/** As in SparkR, verbs take no session: they use the active one, which the DataFrame API shares. */
import type { ConfValue } from "../../ts/sql/conf.js";
import { checkOptions } from "../../ts/sql/options.js";
import { SparkSession } from "../../ts/sql/session.js";

export interface SessionOptions {
  readonly master?: string;
  readonly appName?: string;
  readonly sparkConfig?: Readonly<Record<string, ConfValue>>;
}

/** Starts a session, or applies these settings to the active one. Verbs start one if need be. */
export function session(options: SessionOptions = {}): SparkSession {
  checkOptions("sparkR.session", options, ["master", "appName", "sparkConfig"]);
  const { master, appName, sparkConfig = {} } = options;
  const builder = SparkSession.builder.config(sparkConfig);
  if (master !== undefined) builder.master(master);
  if (appName !== undefined) builder.appName(appName);
  return builder.getOrCreate();
}

/** Ends the active session, if there is one. */
session.stop = async (): Promise<void> => SparkSession.getActiveSession()?.stop();

export const sparkR = { session };
