import { type Field, STRING } from "../../../types/data-type.ts";
import { badTransform, quoted } from "../../../types/errors.ts";
import { parseAddress } from "../connect/address.ts";
import { SparkClient } from "../connect/client.ts";
import { ownerError } from "../errors.ts";
import { identifier, namedTypeSql } from "../sql/types.ts";
import { unlessRefused } from "./describe-table.ts";
import { NAME_PROPERTY, PRIMARY_KEY_PROPERTY, ROW_NUMBER_PROPERTY, sparkName } from "./properties.ts";

/** A folder of Parquet files that Spark should know as a table. */
export interface ParquetTable {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly primaryKey: readonly string[];
  /** The field that only keeps the rows' order, if there is one. */
  readonly rowNumber?: string;
  /** The folder, as Spark reaches it. */
  readonly location: string;
}

// Spark takes no markers in these statements.
const text = (value: string): string => `'${value.replace(/['\\]/g, "\\$&")}'`;

const qualified = (name: string, database: string | undefined): string =>
  [...(database?.split(".") ?? []), sparkName(name)].map(identifier).join(".");

export function createTableSql(table: ParquetTable, database: string | undefined): string {
  const { name, fields, primaryKey, rowNumber, location } = table;
  const columns = fields.map((field) => `${identifier(field.name)} ${namedTypeSql(field.type)}`);
  const properties = [
    [NAME_PROPERTY, name],
    ...(primaryKey.length > 0 ? [[PRIMARY_KEY_PROPERTY, JSON.stringify(primaryKey)]] : []),
    ...(rowNumber === undefined ? [] : [[ROW_NUMBER_PROPERTY, rowNumber]]),
  ];
  return [
    `CREATE TABLE ${qualified(name, database)} (${columns.join(", ")})`,
    `USING parquet LOCATION ${text(location)}`,
    `TBLPROPERTIES (${properties.map((pair) => pair.map(text).join(" = ")).join(", ")})`,
  ].join("\n");
}

/** Adds tables to a database of Spark's. */
export class Registrar {
  private readonly client: SparkClient;
  private readonly database: string | undefined;
  private readonly explained: (error: unknown) => never;

  constructor(url: string, database: string | undefined) {
    const address = parseAddress(url);
    this.client = new SparkClient(address);
    this.database = database;
    this.explained = (error) => {
      throw ownerError(error, address);
    };
  }

  /** Refuses a name that is taken. Only a table that came from here may be replaced: dropping another could delete its data. */
  async checkFree(name: string, replace: boolean): Promise<void> {
    const question = { text: `SHOW TBLPROPERTIES ${qualified(name, this.database)}` };
    const properties = await unlessRefused(this.client.run(question, [STRING])).catch(this.explained);
    const isOurs = properties?.some(([key]) => key === NAME_PROPERTY);
    if (!properties || (isOurs && replace)) return;
    const advice = isOurs ? "Use --replace." : "Drop it in Spark, or set another spark.database in the config.";
    throw badTransform(`Spark already has a table ${quoted(sparkName(name))}. ${advice}`);
  }

  async register(table: ParquetTable, replace: boolean): Promise<void> {
    const { database } = this;
    await this.checkFree(table.name, replace);
    const statements = [
      ...(database ? [`CREATE DATABASE IF NOT EXISTS ${database.split(".").map(identifier).join(".")}`] : []),
      ...(replace ? [`DROP TABLE IF EXISTS ${qualified(table.name, database)}`] : []),
      createTableSql(table, database),
    ];
    for (const statement of statements) await this.client.run({ text: statement }).catch(this.explained);
  }

  close(): Promise<void> {
    return this.client.close();
  }
}
