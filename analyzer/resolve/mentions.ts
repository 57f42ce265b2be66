import type { Relation } from "../catalog/index.js";
import { Reporter } from "../diagnostics.js";
import type * as ast from "../syntax/index.js";
import type { Typing } from "../types/index.js";
import type { Cte, CteScope, Scope, Source } from "./model.js";
import type { Resolution } from "./resolution.js";

/** A name that the resolver looked up, with where it looked. */
export type Mention = { readonly name: ast.Name } & (
  | { readonly role: "table"; readonly ctes: CteScope | undefined; readonly found: Relation | Cte | undefined }
  /** A column in an expression. What it means is among the resolution's bindings. */
  | { readonly role: "operand"; readonly reference: ast.ColumnReference; readonly scope: Scope }
  /** The name before a dot. */
  | { readonly role: "qualifier"; readonly scope: Scope }
  /** A column in a list of names, which each side must have: USING has two. */
  | { readonly role: "column"; readonly sides: readonly (readonly Source[])[] }
  | { readonly role: "index"; readonly table: Relation | undefined }
  | { readonly role: "function" }
);

/** A reporter that also keeps what the passes worked out, for an editor. Builds do without it. */
export class NameTrace extends Reporter {
  readonly mentions: (Mention & { readonly r: Resolution })[] = [];
  readonly resolutions: Resolution[] = [];
  readonly typings = new Map<Resolution, Typing>();

  see(r: Resolution, mention: Mention): void {
    this.mentions.push({ ...mention, r, ...("scope" in mention && { scope: snapshot(mention.scope) }) });
  }
}

/** A scope changes as its clauses are resolved. */
function snapshot(scope: Scope): Scope {
  const { parent, sources, pseudo } = scope;
  return { ...scope, parent: parent && snapshot(parent), sources: [...sources], pseudo: [...pseudo] };
}
