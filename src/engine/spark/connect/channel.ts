import { type ChannelOptions, Client, credentials, Metadata, type ServiceError } from "@grpc/grpc-js";
import type { Address } from "./address.ts";
import { SparkFailure } from "./failure.ts";
import { type Answers, type ExecuteResponse, SERVICE } from "./protocol.ts";

export const CALL_MS = 120_000;

const optionsFor = ({ isLoopback, keepalive }: Address): ChannelOptions => ({
  // Spark cuts a large batch into chunks only for a client that asks it to.
  "grpc.max_receive_message_length": -1,
  // gRPC would wait up to two minutes before it tried a restarted server.
  "grpc.initial_reconnect_backoff_ms": 200,
  "grpc.max_reconnect_backoff_ms": 1000,
  "grpc.use_local_subchannel_pool": 1,
  // Even for this machine gRPC would go through `http_proxy`, which would then see the token.
  "grpc.enable_http_proxy": Number(!isLoopback),
  ...(keepalive && {
    "grpc.keepalive_time_ms": keepalive.everyMs,
    "grpc.keepalive_timeout_ms": keepalive.timeoutMs,
    "grpc.keepalive_permit_without_calls": Number(keepalive.whenIdle),
  }),
});

/** The gRPC connection to one server. It reconnects by itself. */
export class Channel {
  private readonly client: Client;
  private readonly metadata = new Metadata();

  constructor(address: Address) {
    const { target, usesTls, headers } = address;
    this.client = new Client(
      `dns:${target}`,
      usesTls ? credentials.createSsl() : credentials.createInsecure(),
      optionsFor(address),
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
