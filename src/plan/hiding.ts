import { findByName, requireByName, sameName } from "../types/names.ts";
import type { ForeignKey, Table } from "../types/table.ts";
import type { TableSource } from "./source.ts";

/** What the owner hides of one table. `hidden: false` serves a SQL view although it reads something hidden. */
export interface Hiding {
  readonly name: string;
  readonly hidden?: boolean;
  readonly hideColumns?: readonly string[];
}

/** With any of these, SQL can read a column that it does not name. */
const TAKES_UNNAMED = ["*", "natural", "match", "rowid", "_rowid_", "oid"];

/** A rule that also hides the columns that are generated from hidden ones. */
function withGenerated(rule: Hiding, tables: readonly Table[]): Hiding {
  const hidden = new Set(rule.hideColumns?.map((name) => name.toLowerCase()));
  const columns = findByName(tables, rule.name)?.columns ?? [];
  // A set's loop reaches what is added on the way.
  for (const name of hidden)
    for (const column of columns) if (column.generated?.includes(name)) hidden.add(column.name.toLowerCase());
  return { ...rule, hideColumns: [...hidden] };
}

/** Whether a SQL view or search index might show, or answer questions about, something hidden. */
function mayReveal({ derived }: Table, rules: readonly Hiding[]): boolean {
  if (!derived) return false;
  const words = new Set(derived.words);
  return derived.tables.some((name) => {
    const { hidden, hideColumns = [] } = findByName(rules, name) ?? {};
    const takesAll = TAKES_UNNAMED.some((word) => words.has(word));
    return hidden || hideColumns.some((column) => takesAll || words.has(column.toLowerCase()));
  });
}

/** The foreign key under real names, if both its ends can be seen. */
function visibleKey(key: ForeignKey, child: TableSource, sources: readonly TableSource[]): ForeignKey[] {
  const parent = findByName(sources, key.table);
  if (!parent) return [];
  const references = key.references.length > 0 ? key.references : parent.table.primaryKey;
  const own = key.columns.flatMap((name) => findByName(child.columns, name) ?? []);
  const other = references.flatMap((name) => findByName(parent.columns, name) ?? []);
  if (own.length !== key.columns.length || other.length !== own.length) return [];
  return [
    { ...key, table: parent.name, columns: own.map(({ name }) => name), references: other.map(({ name }) => name) },
  ];
}

/** The tables as clients see them, and why any that the owner did not name is left out. */
export function visibleTables(
  tables: readonly Table[],
  written: readonly Hiding[],
): { sources: TableSource[]; skipped: string[] } {
  const rules = written.map((rule) => withGenerated(rule, tables));
  const skipped: string[] = [];
  const sources = tables.flatMap((table): TableSource[] => {
    const { name } = table;
    const { hidden, hideColumns = [] } = findByName(rules, name) ?? {};
    if (hidden === undefined && mayReveal(table, rules)) {
      skipped.push(
        `${JSON.stringify(name)} is not served: it may read something hidden. To serve it, set "hidden": false for it.`,
      );
      return [];
    }
    const isShown = (column: string): boolean => !hideColumns.some((other) => sameName(other, column));
    const columns = table.columns.filter((column) => isShown(column.name));
    if (hidden || columns.length === 0) return [];
    const primaryKey = table.primaryKey.every(isShown) ? table.primaryKey : [];
    return [
      {
        kind: "table",
        name,
        columns,
        table: { ...table, primaryKey, searchable: table.searchable && hideColumns.length === 0 },
      },
    ];
  });
  const linked = sources.map((source) => {
    const foreignKeys = source.table.foreignKeys.flatMap((key) => visibleKey(key, source, sources));
    return { ...source, table: { ...source.table, foreignKeys } };
  });
  return { sources: linked, skipped };
}

export interface Shown {
  readonly name: string;
  readonly columns: readonly string[];
}

/** The owner's rules, and rules that hide whatever `shown` does not name. */
export function hidingAllBut(tables: readonly Table[], shown: readonly Shown[], rules: readonly Hiding[]): Hiding[] {
  const others = tables.map(({ name, columns }): Hiding => {
    const rule = findByName(rules, name);
    const kept = findByName(shown, name)?.columns;
    const unnamed = columns
      .map((column) => column.name)
      .filter((column) => !kept?.some((other) => sameName(other, column)));
    return { name, hidden: rule?.hidden || !kept, hideColumns: [...unnamed, ...(rule?.hideColumns ?? [])] };
  });
  return [...others, ...rules];
}

/** Refuses a rule that names nothing: a misspelt one would leave on show what the owner meant to hide. */
export function checkNames(tables: readonly Table[], name: string, columns: readonly string[]): void {
  const table = requireByName("table", tables, name);
  for (const column of columns) requireByName("column", table.columns, column);
}
