import { defineConfig } from "vite";

const endpoint = new URL(process.env.RESHAPEQL_URL ?? "http://127.0.0.1:4000/graphql");

// The page asks its own origin, so the server needs no CORS setting.
export default defineConfig({ server: { proxy: { "/graphql": { target: endpoint.origin } } } });
