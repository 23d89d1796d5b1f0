import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import { DATE_ORDERS, DECIMAL_MARKS, FORMATS, type ImportOptions } from "../import/options.ts";
import { collect } from "./flag-values.ts";

function rowNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1.");
  return Number(text);
}

function character(text: string): string {
  const meant = text === "tab" || text === "\\t" ? "\t" : text;
  if (!/^[^\r\n]$/.test(meant)) throw new InvalidArgumentError('Give one character, or "tab".');
  return meant;
}

const quoteMark = (text: string): string => (text === "none" ? "" : character(text));

/** The flags that settle how a data file is read. `--format` is left free for a command's output. */
const readFlags = (): Option[] => [
  new Option("--schema <ddl>", 'types of some or all columns: "id INT, tags ARRAY<STRING>"'),
  new Option("--input-format <format>", "the file's format").choices(FORMATS),
  new Option("--encoding <name>", "the text's encoding, such as windows-1251 or shift_jis"),
  new Option("--delimiter <char>", 'the character between cells, or "tab"').argParser(character),
  new Option("--quote <char>", 'the character around cells, or "none"').argParser(quoteMark),
  new Option("--escape <char>", "the character before a quote inside a quoted cell").argParser(character),
  new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS),
  new Option("--date-order <order>", "how to read 01/02/03").choices(DATE_ORDERS),
  new Option("--header-row <n>", "the line or row that holds the column names").argParser(rowNumber),
  new Option("--no-header", "no row holds the column names").conflicts("headerRow"),
  new Option("--first-row <n>", "the line or row where the data starts").argParser(rowNumber),
  new Option("--last-row <n>", "the line or row where the data ends").argParser(rowNumber),
  new Option("--pad-rows", "fill short rows with nulls"),
  new Option("--keep-spaces", "keep the spaces around unquoted cells"),
  new Option("--null <text>", "a cell text that means null (repeatable)").argParser(collect),
  new Option("--sheet <name>", "the one sheet of a workbook to read"),
  new Option("--json-path <keys>", 'where the rows are in a JSON document: "data.items"'),
];

export function addReadOptions(command: Command): Command {
  for (const flag of readFlags()) command.addOption(flag.helpGroup("Reading a data file (worked out unless given):"));
  return command;
}

/** The options that the flags of `addReadOptions` stand for. */
export function readOptionsOf(flags: OptionValues): ImportOptions {
  const given = Object.fromEntries(readFlags().map((flag) => [flag.attributeName(), flags[flag.attributeName()]]));
  const { inputFormat: format, null: nulls, ...sameNamed } = given;
  return { ...sameNamed, format, nulls };
}
