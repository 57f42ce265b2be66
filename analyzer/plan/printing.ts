import type { Source } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";
import type { ValueType } from "../value-type.js";
import type { Fragments } from "./holes.js";
import type { ListField, ValueField } from "./model.js";
import type { Rewriter } from "./rewriter.js";

/** The SQL that a dialect needs for what only templates have. */
export interface Printing {
  /** A name as it must be written, quoted only where needed. */
  /** A namespace as SQL, from the catalog's name for it. Absent if a table's name alone will do. */
  namespace?(schema: string): string;
  quote(name: string): string;
  /** What stands before a table's name so that no common table can hide it. */
  readonly ownSchema: string;
  /** Whether the database's name for a result could change as its text is printed. */
  isUnstable(name: string): boolean;
  /** The dialect's own edits, which are made before any other. */
  prepare(w: Rewriter, fragments: Fragments): void;
  /** A subquery over the JSON array that one parameter holds. */
  items(type: ValueType): string;
  /** A column of `t.**`, as a result. */
  nestedColumn(w: Rewriter, sql: string): string;
  /** A value that is null exactly when an outer join found no row of the source. */
  marker(w: Rewriter, source: Source): string;
  /** Whether JSON holds such a value exactly. */
  survivesJson(type: ValueType): boolean;
  /** A column of a LIST's query as it goes into JSON, or nothing if it cannot. */
  packed(field: ValueField | ListField, name: string): string | undefined;
  /** The text before and after a LIST's query, whose columns are to be called `names`. */
  list(w: Rewriter, names: readonly string[], values: readonly string[]): [before: string, after: string];
  /** Gives each row of an INSERT's query the client defaults of these columns. */
  selectDefaults(w: Rewriter, source: ast.Select, table: string, columns: readonly string[]): void;
}
