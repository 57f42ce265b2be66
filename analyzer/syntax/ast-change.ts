// What the statements of a history do to a schema, besides creating things.
import type { Span } from "../diagnostics.js";
import type { ColumnDefinition, Constraint, Create } from "./ast-definition.js";
import type { Expression, Name, QualifiedName } from "./ast-expression.js";

export type Alteration =
  | { readonly kind: "rename-table"; readonly to: Name }
  | { readonly kind: "rename-column"; readonly column: Name; readonly to: Name }
  | { readonly kind: "add-column"; readonly column: ColumnDefinition; readonly ifNotExists?: boolean }
  | { readonly kind: "drop-column"; readonly column: Name; readonly ifExists?: boolean }
  | { readonly kind: "not-null"; readonly column: Name; readonly required: boolean }
  | { readonly kind: "set-type"; readonly column: Name; readonly type: string }
  | { readonly kind: "set-default"; readonly column: Name; readonly expression: Expression | undefined }
  | { readonly kind: "set-identity"; readonly column: Name; readonly always: boolean | undefined }
  | { readonly kind: "drop-expression"; readonly column: Name }
  | { readonly kind: "add-constraint"; readonly constraint: Constraint }
  | { readonly kind: "drop-constraint"; readonly name: Name }
  | { readonly kind: "rename-constraint"; readonly name: Name; readonly to: Name }
  /** Makes one of the two tables the other's parent, or ends that. */
  | {
      readonly kind: "link";
      readonly other: QualifiedName;
      readonly otherIs: "parent" | "child";
      readonly linked: boolean;
    }
  /** One that changes no type and no key. */
  | { readonly kind: "constraint" };

export type ObjectKind =
  "relation" | "index" | "trigger" | "sequence" | "type" | "routine" | "operator" | "schema" | "extension";

export interface Subject {
  readonly object: ObjectKind;
  readonly name: QualifiedName;
  readonly ifExists: boolean;
  /** The types of a routine's parameters, if they are written. */
  readonly types?: readonly string[] | undefined;
  /** The table that a trigger is on. */
  readonly table?: QualifiedName | undefined;
}

export type Change =
  | (Subject & { readonly does: "drop" })
  | (Subject & { readonly does: "rename"; readonly to: Name })
  | (Subject & { readonly does: "move"; readonly schema: Name })
  | (Subject & { readonly does: "alter"; readonly alterations: readonly Alteration[]; readonly only?: boolean })
  | (Subject & { readonly does: "label"; readonly label: string; readonly formerly: string | undefined })
  | (Subject & { readonly does: "comment"; readonly column: Name | undefined; readonly text: string | undefined })
  /** With `lasting`, it is set for the database or a role, and not only for the history's connection. */
  | { readonly does: "search"; readonly path: readonly string[] | undefined; readonly lasting: boolean }
  /** A call of these functions, if any is the schema's own. */
  | { readonly does: "call"; readonly names: readonly string[] }
  /** What stands inside CREATE SCHEMA. */
  | { readonly does: "fill"; readonly schema: string; readonly statements: readonly Create[] }
  | Block;

/** Code that only the database can run. */
export interface Block {
  readonly does: "block";
  readonly text: string;
  readonly statements: readonly Guarded[];
  /** The SQL that it puts together as it runs, as far as that is written out. */
  readonly assembled: readonly string[];
}

export interface Guarded {
  readonly sql: string;
  /** Absent if it always runs. Otherwise the names whose being there, or not, decides. That is empty if more does. */
  readonly guard: readonly string[] | undefined;
}

export interface Changes extends Span {
  readonly kind: "changes";
  readonly changes: readonly Change[];
}
