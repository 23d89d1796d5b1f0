import { Cursors } from "../../engine/cursor.ts";
import type { Link, Row } from "../../engine/engine.ts";
import { type Page, type PageArguments, type Paging, pagingOf } from "../../engine/page.ts";
import type { Column } from "../../expr/expr.ts";
import type { PlanNode } from "../../plan/plan.ts";
import { type Environment, Planner } from "../../plan/planner.ts";
import type { Transform } from "../../plan/transform.ts";
import type { Budget } from "../../types/budget.ts";
import { within } from "../../types/errors.ts";
import { requireByName } from "../../types/names.ts";
import type { NodeField, RelationField, SourceModel } from "../model/model.ts";
import { transformOf } from "./arguments.ts";
import { NodeColumns } from "./node-columns.ts";
import { type Answer, jsonPresenter, objectPresenter, type Presenter, valuePresenter } from "./present.ts";
import type { Selected } from "./selection.ts";

/** What has been read for one connection. */
export interface Loaded {
  readonly page: Page;
  readonly totalCount: number;
  readonly explanation: string;
  /** For each relation of the plan, the connection of each row of the page. */
  readonly related: readonly (readonly Loaded[])[];
}

/** One row of a loaded page. */
export interface Located {
  readonly loaded: Loaded;
  readonly index: number;
  readonly row: Row;
}

export interface Relation {
  /** Where a row holds the values to match. */
  readonly slots: readonly number[];
  readonly theirs: Link;
  readonly plan: ConnectionPlan;
}

export type ConnectionPresenter = (loaded: Loaded, budget: Budget) => Answer | null;

/** Plans a connection's selection. It is passed in, since that and a node's selection each contain the other. */
type SelectionPlanner = (plan: ConnectionPlan, fields: readonly Selected[]) => ConnectionPresenter;

/** One connection field, checked whole before any row is read: its steps, its page, and what must be read for it. */
export class ConnectionPlan {
  readonly columns: readonly Column[];
  readonly warnings: readonly string[];
  readonly paging: Paging;
  /** The ids of the columns to read, in the order that a row holds them. */
  readonly wanted: number[] = [];
  readonly relations: Relation[] = [];
  readonly needs = { page: false, count: false, explanation: false };
  readonly nodeColumns: NodeColumns;
  private readonly model: SourceModel;
  private readonly environment: Environment;
  private readonly makeCursors: () => Cursors;
  private madeCursors: Cursors | undefined;
  private finished: PlanNode | undefined;

  constructor(model: SourceModel, transform: Transform, page: PageArguments, environment: Environment) {
    const planner = new Planner(environment);
    const frame = planner.plan(model.source.name, transform);
    this.model = model;
    this.environment = environment;
    this.columns = frame.columns;
    this.warnings = planner.warnings;
    this.nodeColumns = new NodeColumns(model, frame, planner);
    // Parameters that only `as...` fields use do not change the rows, so they are no part of a cursor's query.
    const { params: _params, ...shaping } = transform;
    const query = [model.source.name, shaping, [...planner.params.read]];
    this.makeCursors = () => new Cursors(frame.node, query);
    this.paging = pagingOf(page, () => this.cursors, environment.limits);
  }

  get cursors(): Cursors {
    this.madeCursors ??= this.makeCursors();
    return this.madeCursors;
  }

  /** Ask for this only once the selection has been planned. */
  get node(): PlanNode {
    this.finished ??= this.nodeColumns.node();
    return this.finished;
  }

  /** Where a row will hold a column. */
  slot({ id }: Column): number {
    this.needs.page = true;
    const at = this.wanted.indexOf(id);
    return at < 0 ? this.wanted.push(id) - 1 : at;
  }

  cursorOf(row: Row): string {
    return this.cursors.write(row.slice(this.wanted.length));
  }

  nodePresenter(
    fields: readonly Selected[],
    planSelection: SelectionPlanner,
  ): (located: Located, budget: Budget) => Answer {
    this.needs.page = true;
    return objectPresenter(fields, (selected): Presenter<Located> => {
      const field = this.model.fields.get(selected.name) as NodeField;
      if (field.kind !== "column" && field.kind !== "cast") return this.relation(selected, field, planSelection);
      const column = this.nodeColumns.of(selected, field);
      const slot = this.slot(column);
      const present = field.type ? valuePresenter(column.type, selected) : jsonPresenter(column.type);
      return ({ row }, budget) => present(row[slot], budget);
    });
  }

  /** Presents the page's first row as a node, or null if it has none. */
  singlePresenter(fields: readonly Selected[], planSelection: SelectionPlanner): ConnectionPresenter {
    const present = this.nodePresenter(fields, planSelection);
    return (loaded, budget) =>
      loaded.page.rows.length > 0 ? present({ loaded, index: 0, row: loaded.page.rows[0] }, budget) : null;
  }

  private relation(selected: Selected, field: RelationField, planSelection: SelectionPlanner): Presenter<Located> {
    const { environment, model } = this;
    const slots = field.ours.map((name, i) => {
      const { type } = requireByName("column", model.source.columns, name);
      const theirs = requireByName("column", field.target.source.columns, field.theirs.columns[i]);
      return this.slot(
        this.nodeColumns.key(this.nodeColumns.stored(selected.name, name, type), theirs.type, field.refers),
      );
    });
    return within(selected.key, (): Presenter<Located> => {
      const isMany = field.kind === "many";
      const transform = isMany ? transformOf(field.target, selected.args, environment.limits) : {};
      const plan = new ConnectionPlan(field.target, transform, isMany ? selected.args : { first: 1 }, environment);
      const present = isMany
        ? planSelection(plan, selected.children())
        : plan.singlePresenter(selected.children(), planSelection);
      const at = this.relations.push({ slots, theirs: field.theirs, plan }) - 1;
      return ({ loaded, index }, budget) => present(loaded.related[at][index], budget);
    });
  }
}
