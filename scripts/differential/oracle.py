"""Answers questions with real Spark: one JSON request a line on stdin, one JSON answer a line on stdout."""

import json
import logging
import os
import sys

os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")

from pyspark.sql import SparkSession

SETTINGS = {
    "spark.ui.enabled": "false",
    "spark.driver.memory": "1g",
    "spark.driver.extraJavaOptions": "-Duser.timezone=UTC -XX:+UseSerialGC -XX:TieredStopAtLevel=1",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.variable.substitute": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    # Radix sort moves rows with equal keys, and `first` and `collect_list` would show it.
    "spark.sql.sort.enableRadixSort": "false",
    "spark.sql.legacy.storeAnalyzedPlanForView": "true",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.python.sql.dataFrameDebugging.enabled": "false",
}
# Rows leave as JSON text because Python's own conversion reorders maps and fails on distant dates.
AS_JSON = """to_json(struct(*), map('ignoreNullFields', 'false',
    'timestampFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'"))"""


def start():
    builder = SparkSession.builder.master("local[1]")
    for name, value in SETTINGS.items():
        builder = builder.config(name, value)
    spark = builder.getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    # Python would log a stack trace for each query that Spark refuses.
    logging.disable()
    # The Java session skips the wrapping that Python adds to each call.
    return spark._jsparkSession, spark.sparkContext._gateway


def describe(error):
    cause = getattr(error, "_origin", None) or getattr(error, "java_exception", None)
    return (cause.toString() if cause else repr(error))[:400]


def select_expr(gateway, frame, item):
    items = gateway.new_array(gateway.jvm.String, 1)
    items[0] = item
    return frame.selectExpr(items)


def answer(session, gateway, sql, item=None):
    try:
        frame = session.sql(sql)
        if item is not None:
            frame = select_expr(gateway, frame, item)
        columns = [[field.name(), field.dataType().catalogString()] for field in frame.schema().fields()]
    except Exception as error:
        return {"refused": describe(error)}
    if not columns:
        return {"columns": [], "rows": []}
    try:
        rows = select_expr(gateway, frame, AS_JSON).collect()
        return {"columns": columns, "rows": [row.getString(0) for row in rows]}
    except Exception as error:
        return {"columns": columns, "failed": describe(error)}


if __name__ == "__main__":
    session, gateway = start()
    for line in sys.stdin:
        print(json.dumps(answer(session, gateway, **json.loads(line))), flush=True)
