import { ApolloClient, HttpLink, InMemoryCache, type InMemoryCacheConfig } from "@apollo/client";
import { relayStylePagination } from "@apollo/client/utilities";
import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { parse, print } from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { cache, reshapedPages } from "../../../examples/countries-app/src/cache.ts";
import { UNHURRIED_FLAGS } from "../../server/harness.ts";
import { startServer } from "../../support/serve.ts";
import { unmask } from "./generated/index.ts";
import { CHOSEN_COLUMNS, COUNTED, EVERY_TYPE, EXPLODED, INSERT, PAGE, SPLIT, THROUGH_FRAGMENT } from "./operations.ts";

let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  server = await startServer(UNHURRIED_FLAGS);
});
afterAll(() => server.stop());

describe("the generated client", () => {
  async function request<Result, Variables extends object>(
    document: TypedDocumentNode<Result, Variables>,
    variables: Variables,
  ): Promise<Result> {
    const { data, errors } = await server.ask(print(document), variables);
    expect(errors).toBeUndefined();
    return data;
  }

  test("pages through exploded rows", async () => {
    const { letters } = await request(EXPLODED, { first: 2 });
    const next = await request(EXPLODED, { first: 2, after: letters.pageInfo.endCursor });
    expect([...letters.rows, ...next.letters.rows].map((row) => row.col2?.toUpperCase())).toEqual(["P", "Q", "R", "X"]);
  });

  test("gets each type in the form that is declared for it", async () => {
    const { pairs } = await request(EVERY_TYPE, {});
    const expected: typeof pairs = {
      rows: [
        {
          a: 1,
          yes: true,
          long: "9007199254740993",
          nan: "NaN",
          day: "2024-02-29",
          moment: "2024-02-29T23:59:59.000Z",
          bytes: "aGk=",
          nothing: null,
          mixed: [1, 2, 3],
          intlist: [1, 2, 3],
          mapfield: { a: "b", c: "d" },
          nested: { "odd name": 1 },
        },
      ],
      nodes: [{ sizes: { n: 3 }, long: "9007199254740993" }],
    };
    expect(pairs).toEqual(expected);
  });

  test("finds a document that has backslashes in it", async () => {
    expect((await request(SPLIT, {})).codes.rows).toEqual([{ "é\t": ["ab", "cd"] }]);
  });

  test("groups, spreads fragments, takes columns from a variable and writes", async () => {
    expect((await request(COUNTED, { least: 50 })).languages.top).toEqual([{ language: "English", n: 91 }]);
    expect(unmask(PAGE, (await request(THROUGH_FRAGMENT, {})).students).rows).toEqual([
      { Student_Category: 1, pos: 0, Student_full_name: "a" },
    ]);
    expect((await request(CHOSEN_COLUMNS, { columns: ["col1"] })).letters.rows).toEqual([{ col1: "abc" }]);
    expect((await request(INSERT, { rows: [{ c1: "x" }] })).insertCodes.rows).toEqual([{ c1: "x", c2: null }]);
  });
});

describe("Apollo Client's cache", () => {
  type Letters = { letters: { edges: { node: { col2Item: string } }[]; pageInfo: { endCursor: string } } };
  const LETTERS: TypedDocumentNode<Letters> = parse(`
    query Letters($where: String, $first: Int, $after: String) {
      letters(explode: "col2", where: $where, first: $first, after: $after) {
        edges { cursor node { id col2Item } }
        pageInfo { hasNextPage endCursor }
      }
    }`);

  function clientWith(cache: InMemoryCache) {
    const client = new ApolloClient({ link: new HttpLink({ uri: server.url }), cache });
    return {
      client,
      async letters(variables = {}) {
        const { data } = await client.query({ query: LETTERS, variables });
        return data?.letters.edges.map(({ node }) => node.col2Item).join("");
      },
    };
  }
  const pagedBy = (letters: typeof reshapedPages): InMemoryCacheConfig => ({
    dataIdFromObject: () => false,
    typePolicies: { Query: { fields: { letters } } },
  });

  test("by default merges the exploded rows of one id", async () => {
    expect(await clientWith(new InMemoryCache()).letters()).toBe("pppxxx");
  });

  test("keeps them apart with either setting", async () => {
    expect(await clientWith(cache).letters()).toBe("pqrxyz");
    const oneTable = new InMemoryCache({ typePolicies: { LettersRow: { keyFields: false } } });
    expect(await clientWith(oneTable).letters()).toBe("pqrxyz");
  });

  test("without keyArgs answers one query with another's rows", async () => {
    const { letters } = clientWith(new InMemoryCache(pagedBy(relayStylePagination())));
    expect([await letters({ where: "id = 1" }), await letters({ where: "id = 2" })]).toEqual(["pqr", "pqr"]);
  });

  test("with keyArgs joins the pages of each query, also inside an array", async () => {
    const { client, letters } = clientWith(new InMemoryCache(pagedBy(reshapedPages)));
    const watched = client.watchQuery({ query: LETTERS, variables: { first: 2 } });
    const { data } = await watched.refetch();
    await watched.fetchMore({ variables: { after: data?.letters.pageInfo.endCursor } });
    expect([await letters({ where: "id = 2" }), await letters()]).toEqual(["xyz", "pqrx"]);
  });
});
