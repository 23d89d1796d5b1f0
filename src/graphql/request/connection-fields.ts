import type { Row } from "../../engine/engine.ts";
import { showTable } from "../../export/show.ts";
import type { Budget } from "../../types/budget.ts";
import { orderedObject, toJson } from "../../types/to-json.ts";
import type { ConnectionPlan, ConnectionPresenter, Loaded, Located } from "./connection-plan.ts";
import { jsonBytes, objectPresenter, type Presenter, sent } from "./present.ts";
import type { Selected } from "./selection.ts";
import { columnPresenter } from "./table-answers.ts";

/** For each field of a type, how to plan it. Planning notes what must be read, and gives the field's presenter. */
type FieldPlanners<Input> = Readonly<Record<string, (plan: ConnectionPlan, field: Selected) => Presenter<Input>>>;

const planObject = <Input>(planners: FieldPlanners<Input>, plan: ConnectionPlan, fields: readonly Selected[]) =>
  objectPresenter(fields, (field) => planners[field.name](plan, field));

const eachRow =
  (present: Presenter<Located>): Presenter<Loaded> =>
  (loaded, budget) =>
    loaded.page.rows.map((row, index) => present({ loaded, index, row }, budget));

const EDGE: FieldPlanners<Located> = {
  cursor: (plan) => (located, budget) => sent(plan.cursorOf(located.row), budget),
  node: (plan, field) => plan.nodePresenter(field.children(), planConnectionFields),
};

const cursorAt =
  (at: 0 | -1) =>
  (plan: ConnectionPlan): Presenter<Loaded> =>
  ({ page }, budget) => {
    const row = page.rows.at(at);
    return row ? sent(plan.cursorOf(row), budget) : null;
  };

const PAGE_INFO: FieldPlanners<Loaded> = {
  hasNextPage: () => (loaded) => loaded.page.hasNextPage,
  hasPreviousPage: () => (loaded) => loaded.page.hasPreviousPage,
  startCursor: cursorAt(0),
  endCursor: cursorAt(-1),
};

/** Gives a row's values for the reshaped columns. */
function allColumns(plan: ConnectionPlan): (row: Row, budget: Budget) => Row {
  const slots = plan.columns.map((column) => plan.slot(column));
  const nameBytes = plan.columns.reduce((sum, { name }) => sum + name.length + 3, 0);
  return (row, budget) => {
    const values = slots.map((slot) => row[slot]);
    budget.send(nameBytes + jsonBytes(values));
    return values;
  };
}

const CONNECTION: FieldPlanners<Loaded> = {
  rows(plan) {
    const valuesOf = allColumns(plan);
    const names = plan.columns.map(({ name }) => name);
    return eachRow(({ row }, budget) =>
      orderedObject(
        names,
        valuesOf(row, budget).map((value, i) => toJson(value, plan.columns[i].type)),
      ),
    );
  },
  nodes: (plan, field) => eachRow(plan.nodePresenter(field.children(), planConnectionFields)),
  edges(plan, field) {
    plan.needs.page = true;
    return eachRow(planObject(EDGE, plan, field.children()));
  },
  pageInfo(plan, field) {
    plan.needs.page = true;
    return planObject(PAGE_INFO, plan, field.children());
  },
  columns(plan, field) {
    const present = columnPresenter(field);
    return (_, budget) => plan.columns.map((column) => present(column, budget));
  },
  totalCount(plan) {
    plan.needs.count = true;
    return (loaded) => loaded.totalCount;
  },
  show(plan, { args }) {
    const valuesOf = allColumns(plan);
    return ({ page }, budget) => {
      const rows = page.rows.map((row) => valuesOf(row, budget));
      return showTable(plan.columns, rows, {
        truncate: (args.truncate as number | null) ?? 20,
        hasMore: page.hasNextPage,
        onSize: (bytes) => budget.send(bytes),
      });
    };
  },
  explain(plan) {
    plan.needs.explanation = true;
    return (loaded, budget) => sent(loaded.explanation, budget);
  },
  warnings: (plan) => (_, budget) => plan.warnings.map((warning) => sent(warning, budget)),
};

export function planConnectionFields(plan: ConnectionPlan, fields: readonly Selected[]): ConnectionPresenter {
  return planObject(CONNECTION, plan, fields);
}
