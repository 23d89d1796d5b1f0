import { type ServiceError, status } from "@grpc/grpc-js";
import { decodeDetail } from "./protocol.ts";

/** Spark reports an exception that is not its own only inside the text of the job's failure. */
const IN_TASK = /^Job aborted due to stage failure: [^\n]*?Lost task [^\n]*?\): ((?:\w+\.)+[\w$]+): (.*)/s;

/** A failed call as Spark or gRPC reported it. Its message may hold paths and SQL, so it is not for clients. */
export class SparkFailure extends Error {
  override readonly name = "SparkFailure";
  readonly status: status;
  /** Spark's name for the error, such as `DIVIDE_BY_ZERO`, or empty. */
  readonly condition: string;
  readonly sqlState: string;
  /** The Java class of the exception, or empty if the call never reached Spark. */
  readonly exception: string;

  constructor({ code, details, metadata }: Pick<ServiceError, "code" | "details" | "metadata">) {
    const [, thrown, said] = IN_TASK.exec(details) ?? [];
    super(said ?? details);
    const [packed] = metadata.get("grpc-status-details-bin");
    const all = packed instanceof Buffer ? decodeDetail("Status", packed).details : [];
    const detail = all.find(({ typeUrl }) => typeUrl.endsWith("/google.rpc.ErrorInfo"));
    const info = detail && decodeDetail("ErrorInfo", detail.value);
    this.status = code;
    this.condition = info?.metadata?.errorClass ?? /^\[([A-Z\d_.]+)\]/.exec(this.message)?.[1] ?? "";
    this.sqlState = info?.metadata?.sqlState ?? "";
    this.exception = thrown ?? info?.reason ?? "";
  }

  /** The session has expired, or the server has restarted since it was opened. */
  get isSessionLost(): boolean {
    return this.condition.startsWith("INVALID_HANDLE.SESSION_");
  }

  get isRefusal(): boolean {
    return this.status === status.UNAUTHENTICATED || this.status === status.PERMISSION_DENIED;
  }

  /** Whether the fault lies with one statement, and not with the server or the way to it. */
  get isOfStatement(): boolean {
    return this.exception !== "" && !this.condition.startsWith("INVALID_HANDLE");
  }
}
