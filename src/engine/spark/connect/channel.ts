import { Client, credentials, Metadata, type ServiceError } from "@grpc/grpc-js";
import type { Address } from "./address.ts";
import { SparkFailure } from "./failure.ts";
import { type Answers, type ExecuteResponse, SERVICE } from "./protocol.ts";

const CALL_MS = 120_000;

const OPTIONS = {
  "grpc.max_receive_message_length": -1,
  // gRPC would wait up to two minutes before it tried a restarted server.
  "grpc.initial_reconnect_backoff_ms": 200,
  "grpc.max_reconnect_backoff_ms": 1000,
  // The most often that a gRPC server allows by default.
  "grpc.keepalive_time_ms": 300_000,
  "grpc.use_local_subchannel_pool": 1,
};

/** The gRPC connection to one server. It reconnects by itself. */
export class Channel {
  private readonly client: Client;
  private readonly metadata = new Metadata();

  constructor({ target, usesTls, headers }: Address) {
    this.client = new Client(
      `dns:${target}`,
      usesTls ? credentials.createSsl() : credentials.createInsecure(),
      OPTIONS,
    );
    for (const [name, value] of headers) this.metadata.set(name, name.endsWith("-bin") ? Buffer.from(value) : value);
  }

  call<Name extends keyof Answers>(name: Name, request: object, timeoutMs = CALL_MS): Promise<Answers[Name]> {
    const { path, requestSerialize, responseDeserialize } = SERVICE[name];
    return new Promise((resolve, reject) => {
      this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.metadata,
        { deadline: Date.now() + timeoutMs },
        (error, answer) => (error ? reject(new SparkFailure(error)) : resolve(answer as Answers[Name])),
      );
    });
  }

  /** The server sends responses only as fast as they are taken. */
  async *stream(
    name: "ExecutePlan" | "ReattachExecute",
    request: object,
    signal: AbortSignal,
  ): AsyncGenerator<ExecuteResponse> {
    signal.throwIfAborted();
    const { path, requestSerialize, responseDeserialize } = SERVICE[name];
    const call = this.client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.metadata,
    );
    const cancel = (): void => call.cancel();
    // Cancelling raises an error on the stream, perhaps when nothing reads it any more.
    call.on("error", () => {});
    signal.addEventListener("abort", cancel);
    try {
      yield* call;
    } catch (error) {
      throw new SparkFailure(error as ServiceError);
    } finally {
      signal.removeEventListener("abort", cancel);
      cancel();
    }
  }

  close(): void {
    this.client.close();
  }
}
