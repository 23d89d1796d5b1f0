// A program: serves the posts of the given file with drizzle-graphql, and prints its URL as `reshapeql serve` does.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createYoga } from "graphql-yoga";
import { drizzleSchema } from "./drizzle.ts";

const server = createServer(createYoga({ schema: drizzleSchema(process.argv[2]), logging: false, cors: false }));
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`));
