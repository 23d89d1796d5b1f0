import { expect, test } from "vitest";
import { apiOver, counting } from "../support/database.ts";

const MUSIC = (artists: number, indexes = "") => `
  CREATE TABLE Artist (ArtistId INTEGER PRIMARY KEY, Name TEXT, MentorId INTEGER REFERENCES Artist);
  CREATE TABLE Album (AlbumId INTEGER PRIMARY KEY, Title TEXT, ArtistId INTEGER REFERENCES artist (artistid));
  CREATE TABLE Track (TrackId INTEGER PRIMARY KEY, Composer TEXT, AlbumId INTEGER REFERENCES Album);
  INSERT INTO Artist SELECT i, 'Artist ' || i, nullif(i - 1, 0) FROM ${counting(artists)};
  INSERT INTO Album SELECT i, 'Album ' || i, (i + 1) / 2 FROM ${counting(artists * 2 - 2)};
  INSERT INTO Track SELECT i, 'a' || i || '/b', (i + 2) / 3 FROM ${counting(artists * 6 - 6)}; ${indexes}`;
const INDEXES = "CREATE INDEX by_artist ON Album (ArtistId); CREATE INDEX by_album ON Track (AlbumId);";

test("foreign keys are fields in both directions", async () => {
  const api = await apiOver(MUSIC(3));
  expect(
    (
      await api.get(
        "{ Artist { nodes { Mentor { Name } ArtistByMentorId { totalCount } Album { nodes { Title Artist { ArtistId } } } } } }",
      )
    ).nodes,
  ).toEqual([
    {
      Mentor: null,
      ArtistByMentorId: { totalCount: 1 },
      Album: { nodes: [1, 2].map((n) => ({ Title: `Album ${n}`, Artist: { ArtistId: 1 } })) },
    },
    {
      Mentor: { Name: "Artist 1" },
      ArtistByMentorId: { totalCount: 1 },
      Album: { nodes: [3, 4].map((n) => ({ Title: `Album ${n}`, Artist: { ArtistId: 2 } })) },
    },
    { Mentor: { Name: "Artist 2" }, ArtistByMentorId: { totalCount: 0 }, Album: { nodes: [] } },
  ]);
});

test("the to-many side reshapes each parent's rows, and pages backwards", async () => {
  const api = await apiOver(MUSIC(3, INDEXES));
  const query = `query ($before: String) { AlbumByKey(AlbumId: 2) {
    Track(split: {column: "Composer", separator: "/"}, explode: "Composer", last: 3, before: $before) {
      totalCount nodes { Composer } pageInfo { startCursor hasPreviousPage } } } }`;
  const { Track: end } = await api.get(query);
  const { Track: start } = await api.get(query, { before: end.pageInfo.startCursor });
  expect([...start.nodes, ...end.nodes].map(({ Composer }) => Composer)).toEqual(["a4", "b", "a5", "b", "a6", "b"]);
  expect([start.totalCount, start.pageInfo.hasPreviousPage, end.pageInfo.hasPreviousPage]).toEqual([6, false, true]);
  const grouped = await api.get('{ Artist { nodes { Album(steps: [{select: "sum(AlbumId) AS s"}]) { rows } } } }');
  expect(grouped.nodes.map(({ Album }) => Album.rows)).toEqual([[{ s: 3 }], [{ s: 7 }], [{ s: null }]]);
});

test.each([
  ["with", INDEXES],
  ["without", ""],
])("loads are batched, %s indexes", async (_, indexes) => {
  const counts = [];
  for (const artists of [5, 300]) {
    const statements = [];
    const api = await apiOver(MUSIC(artists, indexes), { local: { onStatement: (sql) => statements.push(sql) } });
    statements.length = 0;
    const { nodes } = await api.get(
      "{ Artist(first: 300) { nodes { Name Album { nodes { Title Track { totalCount nodes { Composer Album { Title } } } } } } } }",
    );
    expect(nodes.flatMap(({ Album }) => Album.nodes.flatMap(({ Track }) => Track.nodes))).toHaveLength(artists * 6 - 6);
    counts.push(statements.length);
  }
  expect(counts[1]).toBe(counts[0]);
  expect(counts[0]).toBeLessThan(30);
});

test("a composite key links and looks up", async () => {
  const api = await apiOver(`CREATE TABLE shelf (room TEXT, n INT, label TEXT, PRIMARY KEY (room, n)) WITHOUT ROWID;
    CREATE TABLE book (title TEXT, room TEXT, n INT, FOREIGN KEY (room, n) REFERENCES shelf);
    INSERT INTO shelf VALUES ('a', 1, 'first'), ('a', 2, 'second'); INSERT INTO book VALUES ('x', 'a', 2), ('y', 'a', NULL);`);
  expect((await api.get("{ book { nodes { shelf { label } } } }")).nodes).toEqual([
    { shelf: { label: "second" } },
    { shelf: null },
  ]);
  expect(await api.get('{ shelfByKey(room: "a", n: 2) { book { rows } } }')).toEqual({
    book: { rows: [{ title: "x", room: "a", n: 2 }] },
  });
  expect(await api.get('{ shelfByKey(room: "b", n: 2) { label } }')).toBeNull();
});

test("a key that SQLite matches across types links too", async () => {
  const api = await apiOver(`CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (a_id TEXT REFERENCES a);
    INSERT INTO a VALUES (1), (2); INSERT INTO b VALUES ('2');`);
  expect((await api.get("{ a { nodes { b { totalCount } } } }")).nodes).toEqual([
    { b: { totalCount: 0 } },
    { b: { totalCount: 1 } },
  ]);
  expect((await api.get("{ b { nodes { a { id } } } }")).nodes).toEqual([{ a: { id: 2 } }]);
});

test("a relation whose column the steps dropped is refused", async () => {
  const api = await apiOver(MUSIC(2));
  expect(await api.fault('{ Album(steps: [{drop: "ArtistId"}]) { nodes { Artist { Name } } } }')).toMatch(
    /^BAD_TRANSFORM The field "Artist" cannot be selected/,
  );
  expect(await api.fault('{ Artist { nodes { Album(explode: "x") { rows } } } }')).toMatch(
    /^BAD_TRANSFORM Album: explode: Unknown column "x"/,
  );
});

test("a key to a NOCASE column links in any case", async () => {
  const api =
    await apiOver(`CREATE TABLE a (name TEXT COLLATE NOCASE UNIQUE); CREATE TABLE b (owner TEXT REFERENCES a (name)); CREATE INDEX by_owner ON b (owner);
    INSERT INTO a VALUES ('Ann'); INSERT INTO b VALUES ('ann'), ('ANN');`);
  expect((await api.get("{ a { nodes { b { totalCount nodes { a { name } } } } } }")).nodes).toEqual([
    { b: { totalCount: 2, nodes: [{ a: { name: "Ann" } }, { a: { name: "Ann" } }] } },
  ]);
});
