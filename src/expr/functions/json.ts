import { arrayOf, type DataType, INT, isNested, STRING, typeName } from "../../types/data-type.ts";
import { badTransform, within } from "../../types/errors.ts";
import type { Value } from "../../types/value.ts";
import type { Operator, ScalarFunction } from "../definition.ts";
import { sizedText } from "../evaluate/size.ts";
import { prepared, strict } from "../evaluate/strict.ts";
import { type JsonNode, type Leniency, readDocument } from "../json/document.ts";
import { JsonOptions, optionsArgument } from "../json/options.ts";
import { extractPath, parsePath } from "../json/path.ts";
import { failsFast, jsonParser } from "../json/read.ts";
import { readSchema } from "../json/schema.ts";
import { JsonWriter } from "../json/write.ts";
import { literalText } from "../typing/arguments.ts";

/** A schema can come from `params`, which the limit on expressions does not cover. */
const MAX_SCHEMA_LENGTH = 100_000;
const LENIENT: Leniency = { allowSingleQuotes: true, allowUnquotedControlChars: true };

const inspecting = (type: DataType, inspect: (root: JsonNode) => Value): Omit<Operator, "name"> => ({
  arity: [1, 1],
  check: (args) => args.call(type, [args.text(0)]),
  safe: true,
  compile: strict(({ runtime }) => (text: string) => {
    const root = readDocument(text, LENIENT, runtime);
    return root ? inspect(root) : null;
  }),
});

export const JSON_FUNCTIONS: readonly ScalarFunction[] = [
  {
    name: "from_json",
    signatures: ["from_json(text, schema[, options])"],
    description:
      "Reads JSON text as a struct, an array, a map or a variant. The schema is DDL, or Spark's JSON form. " +
      "Keys match fields in exact case, and what does " +
      "not fit is null. The options are `mode` (`PERMISSIVE` or `FAILFAST`), `dateFormat`, `timestampFormat`, " +
      "`timeZone`, `columnNameOfCorruptRecord` and Spark's `allow...` flags.",
    examples: {
      'from_json(\'{"a": 1, "b": ["x"]}\', \'a INT, b ARRAY<STRING>\')': "{1, [x]}",
      "from_json('[\"29/02/2024\"]', 'ARRAY<DATE>', map('dateFormat', 'dd/MM/yyyy'))": "[2024-02-29]",
    },
    arity: [2, 3],
    title: ([text], name, { type }) => (type.kind === "map" ? "entries" : `${name}(${text})`),
    safe: ({ args }) => !failsFast(new JsonOptions(args[2])),
    check(args) {
      const schema = literalText(args.all[1]) ?? args.refuse(1, "a constant schema, such as 'a INT, b STRING'");
      if (schema.length > MAX_SCHEMA_LENGTH) args.refuse(1, `a schema of at most ${MAX_SCHEMA_LENGTH} characters`);
      const type = within("The schema of from_json", () => readSchema(schema));
      if (!isNested(type)) throw badTransform(`from_json reads a struct, an array or a map, not ${typeName(type)}.`);
      const options = optionsArgument(args, 2);
      jsonParser(type, new JsonOptions(options[0]));

      return args.call(type, [args.text(0), args.all[1], ...options]);
    },
    compile: strict(({ call, runtime }) => {
      const parse = jsonParser(call.type, new JsonOptions(call.args[2]));
      return (text: string) => parse(text, runtime);
    }),
  },
  {
    name: "to_json",
    signatures: ["to_json(value[, options])"],
    description:
      "Writes a struct, an array, a map or a variant as JSON text, leaving out fields that are null. The options " +
      "are `ignoreNullFields`, `dateFormat`, `timestampFormat`, `timeZone`, `sortKeys` and `pretty`.",
    examples: {
      "to_json(named_struct('a', 1, 'b', NULL))": '{"a":1}',
      "to_json(named_struct('b', NULL), map('ignoreNullFields', 'false'))": '{"b":null}',
    },
    arity: [1, 2],
    title: ([value]) => `to_json(${value})`,
    safe: true,
    check(args) {
      if (!isNested(args.all[0].type) && args.kind(0) !== "void") args.refuse(0, "a struct, an array or a map");
      const options = optionsArgument(args, 1);
      new JsonWriter(new JsonOptions(options[0]));
      return args.call(STRING, [args.all[0], ...options]);
    },
    compile: strict(({ call, runtime }) => {
      const writer = new JsonWriter(new JsonOptions(call.args[1]));
      return (value: Value) => writer.write(value, call.args[0].type, runtime);
    }),
  },
  {
    name: "get_json_object",
    signatures: ["get_json_object(text, path)"],
    description:
      "The text at a path in JSON text, or null. A path is `$` followed by `.key`, `['key']`, `[index]` or `[*]`.",
    examples: {
      'get_json_object(\'{"a": {"b": "x"}}\', \'$.a.b\')': "x",
      "get_json_object('[{\"n\": 1}, {\"n\": 2}]', '$[*].n')": "[1,2]",
    },
    arity: [2, 2],
    check: (args) => args.call(STRING, [args.text(0), args.text(1)]),
    safe: true,
    compile: strict(({ runtime }) => {
      const stepsOf = prepared(parsePath);
      return (text: string, path: string) => {
        const steps = stepsOf(path);
        const root = steps && readDocument(text, LENIENT, runtime);
        const found = steps && root ? extractPath(root, steps) : null;
        return found && sizedText(runtime, found);
      };
    }),
  },
  {
    name: "json_array_length",
    signatures: ["json_array_length(text)"],
    description: "The number of elements in a JSON array. Any other text gives null.",
    examples: { "json_array_length('[1, [2, 3]]')": "2" },
    ...inspecting(INT, (root) => (root.kind === "array" ? root.members.length : null)),
  },
  {
    name: "json_object_keys",
    signatures: ["json_object_keys(text)"],
    description: "The keys of a JSON object, in their order. Any other text gives null.",
    examples: { 'json_object_keys(\'{"b": 1, "a": {"c": 2}}\')': "[b, a]" },
    ...inspecting(arrayOf(STRING), (root) => (root.kind === "object" ? root.keys : null)),
  },
];
