import { fillTable } from "./fill-table.ts";
import { Random } from "./random.ts";

const ORDERS_A_CUSTOMER = 20;
const WIDE_COLUMNS = 40;

/** Writes tables unlike `posts`: structs, maps, mostly unique strings, a foreign key, and many columns. */
export function makeShop(file: string, rows: number): void {
  const random = new Random(0x1b873593);
  const customers = Math.ceil(rows / ORDERS_A_CUSTOMER);
  fillTable(file, {
    name: "customers",
    columns: ["name TEXT", "country TEXT"],
    rows: customers,
    row: (id) => [`Customer ${id}`, random.word("country", 200)],
  });
  fillTable(file, {
    name: "orders",
    columns: ["customer INTEGER", "total INTEGER", "email TEXT", "items TEXT", "fees TEXT"],
    rows,
    row: () => [
      1 + random.below(customers),
      random.below(10_000),
      `user${random.below(rows * 10)}@example.com`,
      JSON.stringify(random.list(1, 4, () => ({ sku: random.word("sku", 5000), quantity: 1 + random.below(9) }))),
      JSON.stringify(Object.fromEntries(random.list(0, 4, () => [random.word("fee", 500), random.below(100)]))),
    ],
  });
  const isText = Array.from({ length: WIDE_COLUMNS - 1 }, (_, i) => i % 2 === 1);
  fillTable(file, {
    name: "wide",
    columns: isText.map((text, i) => `c${i + 1} ${text ? "TEXT" : "INTEGER"}`),
    rows,
    row: () => isText.map((text) => (text ? random.word("v", 1000) : random.below(1000))),
  });
}
