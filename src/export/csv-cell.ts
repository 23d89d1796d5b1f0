/**
 * Text as one CSV cell. Where a spreadsheet would run it as a formula, an apostrophe goes in front. Semicolons and
 * tabs are quoted too, since many spreadsheets split on those, and what followed one would start a cell.
 */
export function csvCell(text: string): string {
  const isFormula = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(text) && !/^-\d+(?:\.\d+)?$/.test(text);
  const safe = isFormula ? `'${text}` : text;
  return safe === "" || safe === "\\N" || /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
