import { expect, test } from "vitest";
import { openWorkspace } from "../../explorer/src/session/workspace.ts";

const TABS = "graphiql:tabState";

function memoryStore() {
  const items = new Map<string, string>();
  return {
    items,
    get length() {
      return items.size;
    },
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
    key: (at: number) => [...items.keys()][at] ?? null,
  };
}

const table = (name: string, ...columns: string[]) => ({
  name,
  field: name,
  isView: false,
  columns: columns.map((column) => ({ name: column, type: "string" })),
});

test("tabs come back for their own database, also once it has grown, and for no other", () => {
  const store = memoryStore();
  const tabsFor = (...tables) => openWorkspace(store, tables).storage.getItem(TABS);
  openWorkspace(store, []).storage.setItem(TABS, "of nothing");
  openWorkspace(store, [table("data", "a")]).storage.setItem(TABS, "mine");
  expect(tabsFor(table("data", "b"))).toBeNull();
  expect(tabsFor(table("data", "a"))).toBe("mine");
  expect(tabsFor(table("data", "a", "c"), table("more", "x"))).toBe("mine");
  expect(tabsFor()).toBe("of nothing");
});

test("tabs outlast a table that was dropped from the explorer", () => {
  const store = memoryStore();
  const workspace = openWorkspace(store, [table("a", "x"), table("b", "x")]);
  workspace.storage.setItem(TABS, "mine");
  workspace.follow([table("a", "x")]);
  expect(openWorkspace(store, [table("a", "x")]).storage.getItem(TABS)).toBe("mine");
});

test("only the last twenty databases are remembered, and a damaged list is started again", () => {
  const store = memoryStore();
  store.setItem("reshapeql:workspaces", "{");
  for (let i = 0; i < 25; i++) openWorkspace(store, [table(`t${i}`, "x")]).storage.setItem(TABS, "tabs");
  expect([...store.items.values()].filter((value) => value === "tabs")).toHaveLength(20);
});

test("clearing the storage spares what another app keeps there", () => {
  const store = memoryStore();
  store.setItem("cart", "full");
  const { storage } = openWorkspace(store, []);
  storage.setItem(TABS, "mine");
  storage.clear();
  expect([storage.getItem(TABS), store.getItem("cart")]).toEqual([null, "full"]);
});
