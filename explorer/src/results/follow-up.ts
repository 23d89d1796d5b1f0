import {
  type DocumentNode,
  type FieldNode,
  Kind,
  type OperationDefinitionNode,
  parse,
  parseValue,
  print,
  separateOperations,
  valueFromASTUntyped,
  visit,
} from "graphql";
import type { Operation } from "../api/client.ts";
import { type Connection, isQuery } from "./connections.ts";
import { extraFields, type PageInfo } from "./extras.ts";

type Variables = Operation["variables"];
type PageArguments = Readonly<Record<string, string | number | null>>;

const PAGE_ARGUMENTS = ["first", "last", "after", "before", "offset"];

function paged(field: FieldNode, page: PageArguments): FieldNode {
  const kept = field.arguments?.filter(({ name }) => !PAGE_ARGUMENTS.includes(name.value)) ?? [];
  const added = Object.entries(page).map(
    ([name, value]) =>
      ({
        kind: Kind.ARGUMENT,
        name: { kind: Kind.NAME, value: name },
        value: parseValue(JSON.stringify(value)),
      }) as const,
  );
  return { ...field, arguments: [...kept, ...added] };
}

/** A query of these fields alone. GraphQL refuses unused fragments and variables, so those go too. */
function queryOf(connection: Connection, fields: readonly FieldNode[], variables: Variables): Operation {
  if (!isQuery(connection)) throw new Error("A mutation is never sent again.");
  const fragments = connection.document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const bare: OperationDefinitionNode = {
    ...connection.operation,
    variableDefinitions: [],
    selectionSet: { kind: Kind.SELECTION_SET, selections: fields },
  };
  const [needed] = Object.values(separateOperations({ kind: Kind.DOCUMENT, definitions: [bare, ...fragments] }));
  const used = new Set<string>();
  visit(needed, { Variable: ({ name }) => void used.add(name.value) });
  const variableDefinitions = connection.operation.variableDefinitions?.filter(({ variable }) =>
    used.has(variable.name.value),
  );
  const document: DocumentNode = {
    ...needed,
    definitions: needed.definitions.with(0, { ...bare, variableDefinitions }),
  };
  return { query: print(document), variables };
}

function pageSize({ operation, nodes }: Connection, variables: Variables): number | null {
  const defaults = operation.variableDefinitions?.map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const values = { ...Object.fromEntries(defaults ?? []), ...variables };
  const sizes = (nodes[0].arguments ?? [])
    .filter(({ name }) => name.value === "first" || name.value === "last")
    .map(({ value }) => valueFromASTUntyped(value, values))
    .filter((size) => typeof size === "number");
  return sizes.length > 0 ? Math.min(...sizes) : null;
}

export type Direction = "next" | "previous";

/** The query for the page beside the one that `pageInfo` came with. */
export function pageQuery(connection: Connection, variables: Variables, pageInfo: PageInfo, to: Direction): Operation {
  const size = pageSize(connection, variables);
  const page: PageArguments =
    to === "next" ? { first: size, after: pageInfo.endCursor } : { last: size, before: pageInfo.startCursor };
  const [{ selectionSet }] = parse(`{${extraFields(connection)}}`).definitions as OperationDefinitionNode[];
  const extras = { ...connection.nodes[0], directives: [], selectionSet };
  const fields = [...connection.nodes, extras].map((field) => paged(field, page));
  return queryOf(connection, fields, variables);
}

/** The query for every row, whatever page the user asked for. */
export function exportQuery(connection: Connection, variables: Variables): Operation {
  const fields = connection.nodes.map((field) => paged(field, {}));
  return queryOf(connection, fields, variables);
}
