import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface SparkAnswer {
  /** Each column's name and type. */
  readonly columns?: [string, string][];
  /** Each row as a JSON object. */
  readonly rows?: string[];
  /** The error, if the query was refused before it ran. */
  readonly refused?: string;
  /** The error, if it arose while the query ran. */
  readonly failed?: string;
}

export interface Spark {
  /** With `item`, the answer is that of `selectExpr(item)` over the query. It names some columns apart from SQL. */
  ask(sql: string, item?: string): Promise<SparkAnswer>;
  close(): void;
}

/** Starts real Spark in the Python that `SPARK_PYTHON` names. It stops when its input is closed. */
export async function startSpark(): Promise<Spark> {
  const python = process.env.SPARK_PYTHON ?? ".spark/venv/bin/python";
  const script = fileURLToPath(new URL("oracle.py", import.meta.url));
  const child = spawn(python, [script], { stdio: ["pipe", "pipe", "inherit"] });
  await once(child, "spawn").catch(() => {
    throw new Error(`Cannot run ${python}. Set SPARK_PYTHON to a Python that has pyspark.`);
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(sql: string, item?: string): Promise<SparkAnswer> {
      child.stdin.write(`${JSON.stringify({ sql, item })}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error("Spark stopped.");
      return JSON.parse(value);
    },
    close: () => child.stdin.end(),
  };
}
