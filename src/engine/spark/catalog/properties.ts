/** The table property that lists, as a JSON array, the columns by which one row is looked up. */
export const PRIMARY_KEY_PROPERTY = "reshapeql.primaryKey";

/** The table property that names a column which only keeps the rows' order, and is not served. */
export const ROW_NUMBER_PROPERTY = "reshapeql.rowNumber";

/** The table property that holds the name to serve, where Spark cannot keep its case or its characters. */
export const NAME_PROPERTY = "reshapeql.name";

/** The nearest name that Spark's catalog keeps as it is. */
export const sparkName = (name: string): string => name.toLowerCase().replace(/\W/g, "_");
