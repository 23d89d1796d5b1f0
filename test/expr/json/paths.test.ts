import { expect, it } from "vitest";
import { answer } from "../answer.ts";

// The answers of Spark 4.3, over the row in answer.ts.
it.each([
  [
    "get_json_object('{\"a\":1.10,\"b\":[1e2,-0,12345678901234567890.5]}', '$')",
    'string: {"a":1.1,"b":[100.0,0,1.2345678901234567E19]}',
  ],
  ["get_json_object('{\"a\":1.10}', '$.a')", "string: 1.1"],
  ["get_json_object('{\"a b\":1}', '$.a b')", "string: 1"],
  ["get_json_object('{\"a\":1}', '$. a')", "string: 1"],
  ["get_json_object('{\"a\":1}', ' $.a')", "string: NULL"],
  ["get_json_object('{\"a\":1}', '$[\"a\"]')", "string: NULL"],
  ["get_json_object('[1]', '$[ 0 ]')", "string: NULL"],
  ["get_json_object('[1]', '$[-1]')", "string: NULL"],
  ["get_json_object('[null]', '$[0]')", "string: null"],
  ["get_json_object('[{\"a\":1}]', '$.a')", "string: NULL"],
  ["get_json_object('{\"a\":1,\"a\":2}', '$.a')", "string: 1"],
  ["get_json_object('[\"a\"]', '$[*]')", 'string: "a"'],
  ["get_json_object('[[[1,2]],[3]]', '$[*][*]')", "string: [1,2,3]"],
  ["get_json_object('{\"a\":{\"b\":1}}', '$..b')", "string: NULL"],
  ["get_json_object('{\"a\":1,}', '$.a')", "string: NULL"],
  ["get_json_object('{\"a\":NaN}', '$.a')", "string: NULL"],
  ["get_json_object('{\"a?\":1}', \"$['a?']\")", "string: 1"],
  ["get_json_object('{\"\":1}', \"$['']\")", "string: NULL"],
  ["get_json_object('2024-01', '$')", "string: NULL"],
  ["get_json_object(1, '$')", "BAD_TRANSFORM"],
  ["json_array_length('[1,2')", "int: NULL"],
  ["json_array_length('[1] x')", "int: 1"],
  ['json_object_keys(\'{"a":1,"a":2}\')', "array<string>: [a, a]"],
  ["json_array_length(1)", "BAD_TRANSFORM"],
  ["json_object_keys(NULL)", "array<string>: NULL"],
  ["get_json_object('[{\"a\":[1]},{\"a\":[2,3]},{}]', '$[*].a[*]')", "string: [[1],[2,3]]"],
])("%s gives %s", (text, expected) => expect(answer(text)).toBe(expected));
