import { graphql } from "./generated/index.ts";

export const EXPLODED = graphql(`
  query Exploded($first: Int, $after: String, $filter: LettersFilter, $where: String) {
    letters(explode: "col2", first: $first, after: $after, filter: $filter, where: $where) {
      rows
      pageInfo { endCursor }
    }
  }
`);

export const COUNTED = graphql(`
  query Counted($least: Int!) {
    languages: countries(
      explode: "languages"
      steps: [{ groupBy: { keys: "value AS language", aggregates: "count(*) AS n" } }]
      where: "n >= :least"
      params: { least: $least }
      orderBy: "n DESC"
    ) {
      top: rows
    }
  }
`);

export const EVERY_TYPE = graphql(`
  query EveryType {
    pairs(
      steps: {
        select: [
          "a"
          "a > 0 AS yes"
          "9007199254740993 AS long"
          "double('NaN') AS nan"
          "DATE '2024-02-29' AS day"
          "TIMESTAMP '2024-02-29 23:59:59' AS moment"
          "CAST('hi' AS BINARY) AS bytes"
          "NULL AS nothing"
          "CAST(intlist AS VARIANT) AS mixed"
          "intlist"
          "mapfield"
          "named_struct('odd name', a) AS nested"
        ]
      }
    ) {
      rows
      nodes { sizes: asJson(expr: "map('n', size(intlist))") long: asBigInt(expr: "long") }
    }
  }
`);

export const SPLIT = graphql(`
  query Split {
    codes(split: { column: "c1", pattern: "\\d+" }, steps: { select: "\`c1\` AS \`\u00e9\t\`" }, first: 1) { rows }
  }
`);

export const PAGE = graphql(`
  fragment Page on StudentsConnection {
    rows
  }
`);

export const THROUGH_FRAGMENT = graphql(`
  query ThroughFragment {
    students(posexplode: "Student_full_name", first: 1) { ...Page }
  }
`);

export const CHOSEN_COLUMNS = graphql(`
  query ChosenColumns($columns: [String!]!) {
    letters(steps: { select: $columns }, first: 1) { rows }
  }
`);

export const INSERT = graphql(`
  mutation Insert($rows: [CodesInsert!]!) {
    insertCodes(rows: $rows) { rows }
  }
`);
