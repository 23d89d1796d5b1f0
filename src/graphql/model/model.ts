import type { Link } from "../../engine/engine.ts";
import type { Catalog } from "../../plan/catalog.ts";
import type { Source } from "../../plan/source.ts";
import { arrayOf, BIGINT, BOOLEAN, type DataType, DOUBLE, INT, isOrderable, STRING } from "../../types/data-type.ts";
import type { ForeignKey, TableColumn } from "../../types/table.ts";
import { capitalised, Namer } from "./names.ts";

/** The `as...` fields, with the type that each casts to. `asJson` takes a value as it is. */
export const CAST_FIELDS: Readonly<Record<string, DataType | undefined>> = {
  asString: STRING,
  asInt: INT,
  asBigInt: BIGINT,
  asFloat: DOUBLE,
  asBoolean: BOOLEAN,
  asJson: undefined,
  asStrings: arrayOf(STRING),
  asInts: arrayOf(INT),
  asFloats: arrayOf(DOUBLE),
};

/** A stored column, or with `isItem` one element of it. */
export interface ColumnField {
  readonly kind: "column";
  readonly column: TableColumn;
  readonly type: DataType;
  readonly isItem: boolean;
}

export interface CastField {
  readonly kind: "cast";
  readonly type: DataType | undefined;
}

/** The rows of `target` whose columns `theirs` equal this row's `ours`. */
export interface RelationField {
  readonly kind: "one" | "many";
  /** Whether the foreign key is this row's, and not theirs. */
  readonly refers: boolean;
  readonly target: SourceModel;
  readonly ours: readonly string[];
  readonly theirs: Link;
}

export type NodeField = ColumnField | CastField | RelationField;

/** A table or view under its GraphQL names. */
export interface SourceModel {
  readonly source: Source;
  /** Its field of `Query`. */
  readonly field: string;
  /** The field that looks one row up, if it has a primary key. */
  readonly lookupField: string | undefined;
  /** The fields of its nodes. */
  readonly fields: Map<string, NodeField>;
  /** Its columns, by their names in inputs and arguments. */
  readonly inputs: ReadonlyMap<string, TableColumn>;
}

/** The catalog under GraphQL names. Both the schema and the reading of a request go by it. */
export interface Model {
  readonly catalog: Catalog;
  readonly sources: readonly SourceModel[];
}

function columnFields(columns: readonly TableColumn[]): Map<string, NodeField> {
  const namer = new Namer(Object.keys(CAST_FIELDS));
  const names = namer.claimAll(columns.map(({ name }) => name));
  const fields = new Map<string, NodeField>();
  columns.forEach((column, i) => {
    const { type } = column;
    fields.set(names[i], { kind: "column", column, type, isItem: false });
    if (type.kind === "array")
      fields.set(namer.claim(`${names[i]}Item`), { kind: "column", column, type: type.element, isItem: true });
  });
  for (const [name, type] of Object.entries(CAST_FIELDS)) fields.set(name, { kind: "cast", type });
  return fields;
}

/** `owner_id`, `ownerId` or `owner_uuid`, with the `owner` captured. */
const KEY_NAME = /^(.+?)(?:[_ ](?:uu|gu)?id|[_ ]?(?:UUID|GUID|Uuid|Guid|(?<!UU|GU)I[dD]))$/;

function addField(model: SourceModel, plain: string | undefined, longer: string, field: RelationField): void {
  const namer = new Namer([...model.fields.keys()]);
  model.fields.set(namer.claim(plain && !namer.has(plain) ? plain : longer), field);
}

/** `Album.ArtistId` gives `Album.Artist` and `Artist.Album`. Where that is unclear or taken, they name the columns. */
function addRelation(child: SourceModel, parent: SourceModel, key: ForeignKey, isOnly: boolean): void {
  const { columns, references, ignoresCase, isUnique } = key;
  const stem = columns.length === 1 ? KEY_NAME.exec(columns[0])?.[1] : undefined;
  addField(child, stem ?? (isOnly ? parent.field : undefined), `${columns.join("_")}Row`, {
    kind: "one",
    refers: true,
    target: parent,
    ours: columns,
    theirs: { columns: references, ignoresCase },
  });
  addField(parent, isOnly ? child.field : undefined, `${child.field}By${columns.map(capitalised).join("")}`, {
    kind: isUnique ? "one" : "many",
    refers: false,
    target: child,
    ours: references,
    theirs: { columns, ignoresCase },
  });
}

export function buildModel(catalog: Catalog): Model {
  const namer = new Namer(["tables"]);
  const fieldNames = namer.claimAll(catalog.sources.map(({ name }) => name));
  const sources = catalog.sources.map((source, i): SourceModel => {
    const { columns } = source;
    const inputNames = new Namer(["and", "or", "not"]).claimAll(columns.map(({ name }) => name));
    const hasKey =
      source.kind === "table" &&
      source.table.primaryKey.length > 0 &&
      !columns.some(({ name, type }) => source.table.primaryKey.includes(name) && !isOrderable(type));
    return {
      source,
      field: fieldNames[i],
      lookupField: hasKey ? namer.claim(`${fieldNames[i]}ByKey`) : undefined,
      fields: columnFields(columns),
      inputs: new Map(columns.map((column, at) => [inputNames[at], column])),
    };
  });
  for (const child of sources) {
    const keys = child.source.kind === "table" ? child.source.table.foreignKeys : [];
    for (const key of keys) {
      const parent = sources.find(({ source }) => source.name === key.table) as SourceModel;
      addRelation(child, parent, key, parent !== child && keys.filter(({ table }) => table === key.table).length === 1);
    }
  }
  return { catalog, sources };
}
