/** The entry point `firesteel/functions`: `pyspark.sql.functions`. */
export * from "./sql/functions/catalog.generated.js";
export * from "./sql/functions/syntax.js";
