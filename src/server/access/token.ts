import { createHash, timingSafeEqual } from "node:crypto";
import type { Plugin } from "graphql-yoga";
import { badTransform } from "../../types/errors.ts";
import { forbidden, refusal } from "../errors.ts";

// Digests have one length, so the time of a comparison tells nothing of the token's.
const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Asks every query, mutation and export for the bearer token, before its body is read. */
export function tokenGuard(token: string): Plugin {
  if (!/^[!-~]+$/.test(token)) {
    throw badTransform("The token is empty, or holds a space or a character outside ASCII, which no header can carry.");
  }
  const expected = digest(token);
  return {
    onRequestParse({ request }) {
      const [, given] = /^bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "") ?? [];
      if (given !== undefined && timingSafeEqual(digest(given), expected)) return;
      const cause = given === undefined ? "This server needs a token." : "The token is wrong.";
      throw refusal(forbidden(`${cause} Send it in the header "Authorization: Bearer TOKEN".`), {
        status: 401,
        headers: { "www-authenticate": "Bearer" },
      });
    },
  };
}
