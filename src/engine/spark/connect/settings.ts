/** What the printed SQL and the reading of results rely on, whatever the cluster's defaults are. */
export const SESSION_SETTINGS: Readonly<Record<string, string>> = {
  "spark.sql.ansi.enabled": "true",
  "spark.sql.ansi.enforceReservedKeywords": "false",
  "spark.sql.ansi.doubleQuotedIdentifiers": "false",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.parser.quotedRegexColumnNames": "false",
  "spark.sql.caseSensitive": "false",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.timestampType": "TIMESTAMP_LTZ",
  "spark.sql.legacy.timeParserPolicy": "CORRECTED",
  "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
  "spark.sql.decimalOperations.allowPrecisionLoss": "true",
  "spark.sql.function.concatBinaryAsString": "false",
  "spark.sql.jsonGenerator.ignoreNullFields": "true",
  "spark.sql.columnNameOfCorruptRecord": "_corrupt_record",
  "spark.sql.legacy.castComplexTypesToString.enabled": "false",
  "spark.sql.legacy.createEmptyCollectionUsingStringType": "false",
  "spark.sql.legacy.followThreeValuedLogicInArrayExists": "true",
  "spark.sql.legacy.negativeIndexInArrayInsert": "false",
  // Otherwise Spark expands ${...} even inside a quoted name.
  "spark.sql.variable.substitute": "false",
  // With this on, Spark Connect leaves every marker unbound.
  "spark.sql.legacy.parameterSubstitution.constantsOnly": "false",
  // Spark may resolve only one subquery a pass, and by default gives up after 100.
  "spark.sql.analyzer.maxIterations": "5000",
  // A top-k sort makes room for k rows in each task, so a large limit or offset must use the sort that spills.
  "spark.sql.execution.topKSortFallbackThreshold": "100000",
  "spark.sql.execution.arrow.maxRecordsPerBatch": "4096",
  "spark.sql.execution.arrow.compression.codec": "none",
  "spark.sql.execution.arrow.useLargeVarTypes": "false",
};
