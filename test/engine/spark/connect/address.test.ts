import { expect, it } from "vitest";
import { parseAddress } from "../../../../src/engine/spark/connect/address.ts";

it("reads a host, with Spark's port unless told", () => {
  expect(parseAddress("sc://spark", {})).toMatchObject({ target: "spark:15002", usesTls: false, headers: new Map() });
  expect(parseAddress("sc://[::1]:443/", {}).target).toBe("[::1]:443");
});

it("reads parameters, and sends those that it does not know as headers", () => {
  expect(parseAddress("sc://spark:443/;use_ssl=TRUE;user_id=a%3Bb;token=x=;X-Cluster=7", {})).toEqual({
    target: "spark:443",
    isLoopback: false,
    keepalive: { everyMs: 300_000, timeoutMs: 20_000, whenIdle: false },
    usesTls: true,
    userId: "a;b",
    userAgent: "reshapeql",
    headers: new Map(Object.entries({ "x-cluster": "7", authorization: "Bearer x=" })),
  });
});

it("takes Spark's keepalive parameters for itself, not as headers", () => {
  const url = "sc://spark/;grpc_keepalive_time_ms=60000;grpc_keepalive_timeout_ms=5;grpc_keepalive_without_calls=true";
  expect(parseAddress(url, {}).keepalive).toEqual({ everyMs: 60_000, timeoutMs: 5, whenIdle: true });
  const { keepalive, headers } = parseAddress(`${url};grpc_keepalive_enabled=false`, {});
  expect([keepalive, headers.size]).toEqual([undefined, 0]);
});

it("sends a token in the clear only to this machine", () => {
  expect(parseAddress("sc://spark/;token=x", {}).usesTls).toBe(true);
  expect(parseAddress("sc://spark", { SPARK_CONNECT_AUTHENTICATE_TOKEN: "x" }).usesTls).toBe(true);
  expect(parseAddress("sc://127.0.0.1.example.com/;token=x", {}).usesTls).toBe(true);
  expect(parseAddress("sc://localhost/;token=x", {}).usesTls).toBe(false);
});

it.each([
  ["spark://host:7077/;token=secret", "not a Spark Connect address"],
  ["sc://host:99999", "not a Spark Connect address"],
  ["sc://host;token=secret", "not a Spark Connect address"],
  ["sc://host/;secret", "name=value"],
  ["sc://host/;token=secret%", "stray %"],
  ["sc://host/;token=secret%0A", "printable ASCII"],
  ["sc://host/;token=secret;use_ssl=false", "only over TLS"],
  ["sc://host/;use_ssl=yes", "true or false"],
  ["sc://host/;grpc_keepalive_time_ms=1s", "whole number of milliseconds"],
  ["sc://host/;session_id=1", "leave out session_id"],
])("refuses %s without repeating it", (url, cause) => {
  expect(() => parseAddress(url, {})).toThrow(cause);
  expect(() => parseAddress(url, {})).not.toThrow("secret");
});
