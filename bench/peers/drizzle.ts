import Database from "better-sqlite3";
import { buildSchema } from "drizzle-graphql";
import { drizzle } from "drizzle-orm/better-sqlite3";
import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { type GraphQLSchema, graphql } from "graphql";
import type { Post } from "../workloads/workload.ts";
import type { Peer } from "./peer.ts";

const posts = sqliteTable("posts", {
  id: integer().primaryKey(),
  title: text(),
  score: integer(),
  tags: text(),
  topics: text(),
});

export function drizzleSchema(file: string): GraphQLSchema {
  return buildSchema(drizzle(new Database(file, { readonly: true }), { schema: { posts } })).schema;
}

export function openDrizzle(file: string): Peer {
  const schema = drizzleSchema(file);
  return async (workload, args) => {
    const work = workload.drizzle?.(args);
    if (!work) return undefined;
    const { data, errors } = await graphql({ schema, source: work.query });
    if (errors) throw errors[0];
    const stored = data?.posts as (Omit<Post, "tags"> & { tags?: string })[];
    return work.finish(stored.map((post) => ({ ...post, tags: post.tags ? JSON.parse(post.tags) : [] })));
  };
}
