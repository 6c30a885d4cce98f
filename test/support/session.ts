/**
 * Sessions for tests. Settings in the environment variable FIRESTEEL_TEST_CONF, a JSON object, are
 * applied to each, which is how the whole suite is replayed under stress.
 */
import { SparkSession } from "firesteel";

type Conf = Record<string, string | number | boolean>;

const DEFAULTS: Conf = {
  "spark.master": "local[2]",
  "spark.sql.session.timeZone": "UTC",
  "firesteel.debug.checkRules": true,
};

/** A new session, apart from any other. What a test sets here wins over the stress settings. */
export function testSession(conf: Conf = {}): SparkSession<number> {
  const stress = JSON.parse(process.env.FIRESTEEL_TEST_CONF ?? "{}") as Conf;
  const { builder } = SparkSession;
  builder.config({ ...DEFAULTS, ...stress, ...conf });
  return builder.create();
}

/** The session for tests that change no setting. */
export const spark = testSession();
