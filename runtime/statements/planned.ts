import type { Plan } from "../../analyzer/index.js";
import { DEFAULT_DIALECT } from "../dialect-names.js";
import type { Dialect } from "../dialects/index.js";
import { checkFormat } from "../errors.js";
import type { DialectName } from "../tables/index.js";
import type { Query } from "./query.js";
import type { Template } from "./statement.js";
import { notFor } from "./variants.js";

const nameOf = (plan: Plan): DialectName => plan.dialect ?? DEFAULT_DIALECT;

/** A template that a build has planned. */
export class Planned implements Template {
  readonly planned = true;
  readonly home: DialectName;
  readonly nests: boolean;
  private readonly plans: readonly Plan[];
  private readonly queries: Query[] = [];

  constructor(
    plan: Plan,
    private readonly link: (plan: Plan, dialect: Dialect) => Query,
    private readonly refuse = (dialect: Dialect): Error => notFor(dialect, "template"),
  ) {
    checkFormat(plan.version);
    const plans = (this.plans = [plan, ...(plan.variants ?? [])]);
    this.home = nameOf(plan);
    this.nests = plans.some(({ parameters }) => parameters.some(({ takes }) => takes !== "value"));
  }

  queryFor(dialect: Dialect): Query {
    const [first] = this.queries;
    return first?.dialect === dialect ? first : this.find(dialect);
  }

  private find(dialect: Dialect): Query {
    let query = this.queries.find((known) => known.dialect === dialect);
    if (query) return query;
    const plan = this.plans.find((candidate) => nameOf(candidate) === dialect.name);
    if (!plan) throw this.refuse(dialect);
    this.queries.push((query = this.link(plan, dialect)));
    return query;
  }
}
