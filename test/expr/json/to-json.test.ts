import { expect, it } from "vitest";
import { answer } from "../answer.ts";

// The answers of Spark 4.3, over the row in answer.ts.
it.each([
  [
    "to_json(struct(1e10, double('nan'), X'41', day, ts, 1.50, '\\u001f\\u007f/é😀'))",
    'string: {"col1":1.0E10,"col2":"NaN","col3":"QQ==","day":"2024-02-29","ts":"2024-02-29T23:58:59.123Z","col6":1.50,"col7":"\\u001F\u007f/é😀"}',
  ],
  ["to_json(map(1.5D, 1))", 'string: {"1.5":1}'],
  ["to_json(map(DATE '2020-01-01', 1))", 'string: {"18262":1}'],
  ["to_json(map(array(1), 1)) IS NULL", "boolean: false"],
  ["to_json(map('a', NULL))", 'string: {"a":null}'],
  [
    "to_json(map('b', named_struct('z', 1, 'y', 2), 'a', NULL), map('sortKeys', 'true'))",
    'string: {"a":null,"b":{"y":2,"z":1}}',
  ],
  [
    "to_json(struct(array(), map(), struct(1)), map('pretty', 'true'))",
    'string: {\n  "col1" : [ ],\n  "col2" : { },\n  "col3" : {\n    "col1" : 1\n  }\n}',
  ],
  ["to_json(NULL)", "string: NULL"],
  [
    "to_json(array(TIMESTAMP '1582-10-10 12:00'), map('timeZone', 'Asia/Kathmandu'))",
    'string: ["1582-10-10T17:41:16.000+05:41:16"]',
  ],
  ["to_json(array(ts), map('timeZone', 'Asia/Kathmandu'))", 'string: ["2024-03-01T05:43:59.123+05:45"]'],
  [
    "to_json(array(ts), map('timeZone', 'America/St_Johns', 'timestampFormat', 'HH:mm O X XXX ZZZZ VV'))",
    'string: ["20:28 GMT-3:30 -0330 -03:30 GMT-03:30 America/St_Johns"]',
  ],
  ["to_json(array(ts), map('timeZone', '+02:00', 'timestampFormat', 'O x Z'))", 'string: ["GMT+2 +02 +0200"]'],
  ["to_json(1)", "BAD_TRANSFORM"],
])("%s gives %s", (text, expected) => expect(answer(text)).toBe(expected));
