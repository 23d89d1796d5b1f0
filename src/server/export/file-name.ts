const LONGEST_NAME = 100;

/** A `Content-Disposition` header that saves a table's rows under its name, whatever that name holds. */
export function attachment(table: string, extension: string): string {
  const safe = table.replace(/[^\p{L}\p{M}\p{N}_ -]+/gu, "_").trim();
  const name = `${[...safe].slice(0, LONGEST_NAME).join("") || "export"}.${extension}`;
  const ascii = name.replace(/[^ -~]+/g, "_");
  return `attachment; filename="${ascii}"${ascii === name ? "" : `; filename*=UTF-8''${encodeURIComponent(name)}`}`;
}
