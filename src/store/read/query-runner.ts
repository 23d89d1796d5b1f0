import { type ChildProcess, fork } from "node:child_process";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Budget } from "../../types/budget.ts";
import { ReshapeError } from "../../types/errors.ts";
import { exact } from "../connection.ts";
import type { Source } from "../source.ts";
import { explained } from "../sqlite-errors.ts";
import type { Raw } from "../stored-table.ts";

/** Asks for the next rows of the open statement, or of a new one. Asking for none closes it. */
export interface QueryRequest {
  readonly open?: { readonly sql: string; readonly skip: number };
  readonly rows: number;
  /** The process is killed if the answer takes more processor time than this. */
  readonly cpuMs?: number;
}

export interface QueryReply {
  readonly rows: Raw[][];
  readonly done: boolean;
  /** SQLite's error code. */
  readonly failure?: string;
}

const MOST_PROCESSES = 8;
const extension = extname(import.meta.url);
const program = fileURLToPath(new URL(`./query-process${extension}`, import.meta.url));

/** A child process that runs one statement at a time. */
class QueryRunner {
  alive = true;
  private readonly source: Source;
  private readonly child: ChildProcess;
  private settle: (reply: QueryReply | undefined) => void = () => {};

  constructor(source: Source) {
    this.source = source;
    const execArgv = extension === ".ts" ? ["--import", "tsx"] : [];
    this.child = fork(program, { execArgv, serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] });
    this.child.on("message", (reply: QueryReply) => this.settle(reply));
    for (const event of ["exit", "error"]) this.child.on(event, () => this.kill());
    // While a reply is awaited, the budget's timer keeps this process running.
    this.child.unref();
    this.child.channel?.unref();
  }

  async reply(budget: Budget): Promise<QueryReply> {
    const arrival = new Promise<QueryReply | undefined>((resolve) => {
      this.settle = resolve;
    });
    const reply = this.alive ? await budget.watch(arrival, () => this.kill()) : undefined;
    if (!reply) throw new ReshapeError("ENGINE_UNAVAILABLE", "The process that runs SQL views stopped. Try again.");
    if (reply.failure) throw explained({ code: reply.failure.startsWith("SQLITE_") ? reply.failure : "SQLITE_ERROR" });
    return { ...reply, rows: reply.rows.map((row) => row.map(exact)) };
  }

  ask(request: QueryRequest, budget: Budget): Promise<QueryReply> {
    if (this.alive) this.child.send({ ...request, location: request.open && this.source.location() });
    return this.reply(budget);
  }

  kill(): void {
    this.alive = false;
    this.child.kill("SIGKILL");
    this.settle(undefined);
  }
}

/** The processes that run one database's SQL views, started when first needed. */
export class QueryRunners {
  private readonly source: Source;
  private readonly busy = new Set<QueryRunner>();
  private idle: QueryRunner[] = [];

  constructor(source: Source) {
    this.source = source;
  }

  async take(budget: Budget): Promise<QueryRunner> {
    while (this.busy.size >= MOST_PROCESSES) {
      budget.check();
      await sleep(5);
    }
    this.idle = this.idle.filter((runner) => runner.alive);
    const ready = this.idle.pop();
    const runner = ready ?? new QueryRunner(this.source);
    this.busy.add(runner);
    try {
      if (!ready) await runner.reply(budget);
      return runner;
    } catch (error) {
      runner.kill();
      this.busy.delete(runner);
      throw error;
    }
  }

  /** Closes the runner's statement, so that it holds no lock, and keeps it for the next query. */
  async giveBack(runner: QueryRunner, budget: Budget): Promise<void> {
    if (this.idle.length < 2) await runner.ask({ rows: 0 }, budget).catch(() => runner.kill());
    else runner.kill();
    this.busy.delete(runner);
    if (runner.alive) this.idle.push(runner);
  }

  close(): void {
    for (const runner of [...this.busy, ...this.idle]) runner.kill();
  }
}
