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

test("each direction has a name of its own, also where the column's does not end in Id", async () => {
  const api = await apiOver(`CREATE TABLE user (id INTEGER PRIMARY KEY, boss INT REFERENCES user);
    CREATE TABLE post (user INT REFERENCES user); INSERT INTO user VALUES (1, NULL), (2, 1); INSERT INTO post VALUES (2);`);
  const query = "{ post { nodes { user userRow { bossRow { id userByBoss { nodes { id } } } } } } }";
  expect((await api.get(query)).nodes).toEqual([
    { user: 2, userRow: { bossRow: { id: 1, userByBoss: { nodes: [{ id: 2 }] } } } },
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

// SQLite is the judge: `foreign_key_check` lists the rows that refer to nothing.
test.each([
  ["INTEGER", "(7), (8)", "TEXT", "('7'), ('007'), ('7.0'), (' 8'), ('7.5'), ('x')", [3, 1]],
  ["TEXT", "('007'), ('7')", "INTEGER", "(7), (8)", [0, 1]],
  ["TEXT", "('7'), ('7.0')", "REAL", "(7)", [0, 1]],
  ["INTEGER", "(7), (8)", "REAL", "(7), (8.5)", [1, 0]],
  ["INTEGER", "(7), (9007199254740993)", "", "(7), ('7'), ('9007199254740993')", [2, 1]],
  ["TEXT", "('7'), ('x')", "", "(7), ('7'), ('x')", [2, 1]],
  ["DATE", "('2024-02-29')", "TEXT", "('2024-02-29')", [1]],
])("a %s key %s is referred to from a %j column %s as in SQLite", async (keyType, keys, type, values, counts) => {
  const api = await apiOver(`PRAGMA foreign_keys = OFF; CREATE TABLE a (k ${keyType} UNIQUE);
    CREATE TABLE b (k ${type} REFERENCES a (k)); CREATE INDEX by_k ON b (k);
    INSERT INTO a VALUES ${keys}; INSERT INTO b VALUES ${values};
    CREATE TABLE stray AS SELECT rowid AS n FROM pragma_foreign_key_check('b');`);
  const { data } = await api.ask("{ a { nodes { b { totalCount } } } b { nodes { a { k } } } stray { nodes { n } } }");
  expect(data.a.nodes.map(({ b }) => b.totalCount)).toEqual(counts);
  expect(data.b.nodes.flatMap(({ a }, i) => (a ? [] : { n: i + 1 }))).toEqual(data.stray.nodes);
});

test.each([
  ["owner_id INTEGER PRIMARY KEY REFERENCES a", "BRow"],
  ["owner_id INT UNIQUE REFERENCES a", "BRow"],
  ["owner_id INT REFERENCES a, n INT, UNIQUE (owner_id, n)", "BConnection!"],
  ["owner_id INT REFERENCES a, n INT); CREATE UNIQUE INDEX i ON b (owner_id, n + 1", "BConnection!"],
  ["owner_id INT REFERENCES a, n INT); CREATE UNIQUE INDEX i ON b (owner_id) WHERE (n > 0", "BConnection!"],
  ["owner_id TEXT UNIQUE REFERENCES a (name)", "BConnection!"],
  ["owner_id TEXT COLLATE NOCASE UNIQUE REFERENCES a (name)", "BRow"],
])("the other side of (%s) is a %s", async (columns, type) => {
  const api = await apiOver(
    `CREATE TABLE a (id INTEGER PRIMARY KEY, name TEXT COLLATE NOCASE UNIQUE); CREATE TABLE b (${columns});`,
  );
  expect(String((await api.service.current()).schema.getType("ARow").getFields().b.type)).toBe(type);
});

test("a one-to-one key gives one row or null in both directions", async () => {
  const api = await apiOver(`CREATE TABLE person (id INTEGER PRIMARY KEY); INSERT INTO person VALUES (1), (2);
    CREATE TABLE passport (code TEXT, holderUUID INT UNIQUE REFERENCES person); INSERT INTO passport VALUES ('x', 2);`);
  expect((await api.get("{ person { nodes { passport { code holder { id } } } } }")).nodes).toEqual([
    { passport: null },
    { passport: { code: "x", holder: { id: 2 } } },
  ]);
});

test("a composite key whose text is NOCASE links in any case", async () => {
  const api = await apiOver(`CREATE TABLE a (n INT, name TEXT COLLATE NOCASE, PRIMARY KEY (n, name));
    CREATE TABLE b (n INT, name TEXT, FOREIGN KEY (n, name) REFERENCES a);
    INSERT INTO a VALUES (1, 'Ann'), (2, 'ann'); INSERT INTO b VALUES (1, 'ANN');`);
  expect((await api.get("{ b { nodes { a { name b { totalCount } } } } }")).nodes).toEqual([
    { a: { name: "Ann", b: { totalCount: 1 } } },
  ]);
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
