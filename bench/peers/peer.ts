import type { Arguments, Workload } from "../workloads/workload.ts";

/** Another engine, with its data loaded. It gives undefined for a workload that it cannot express. */
export type Peer = (workload: Workload, args: Arguments) => Promise<object[] | undefined>;

export const PEER_NAMES = ["DuckDB", "SQLite", "Arquero", "drizzle-graphql"] as const;
export type PeerName = (typeof PEER_NAMES)[number];
