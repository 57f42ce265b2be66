import { sameName } from "../names.js";

// One model of a schema. Declarations, snapshots and both databases' catalogs are read into it.

/** Without a namespace, a name is in the one that the connection makes things in. */
export interface QualifiedName {
  readonly namespace?: string | undefined;
  readonly name: string;
}

/** Its SQL is spelt so that what means the same is equal. An empty string stands for SQL that was not recorded. */
export interface ColumnModel {
  readonly name: string;
  readonly type: string;
  readonly notNull: boolean;
  /** What NOT NULL does instead of failing. */
  readonly onNull?: string | undefined;
  readonly default?: string | undefined;
  readonly collation?: string | undefined;
  readonly generated?: string | undefined;
  /** How the database numbers the rows in it, if it does. */
  readonly identity?: string | undefined;
}

/** A key, a check, a foreign key or an index. */
export interface RuleModel {
  readonly kind: "primary" | "unique" | "check" | "references" | "exclusion" | "index";
  /** That of its index or constraint, if it has one. */
  readonly name?: string | undefined;
  /** The columns that it involves. */
  readonly columns: readonly string[];
  /** Its definition, unless its kind and its columns say all. */
  readonly sql?: string | undefined;
  /** Shared by two rules that are the same in every respect, if their SQL need not be. */
  readonly meaning?: string | undefined;
  /** The column that it is written on. */
  readonly owner?: string | undefined;
}

export interface TableModel extends QualifiedName {
  readonly columns: readonly ColumnModel[];
  readonly rules: readonly RuleModel[];
  /** Such as STRICT. */
  readonly options?: readonly string[];
}

/** Whether an insert that leaves it out fails. */
export const isRequired = (column: ColumnModel): boolean =>
  column.notNull && (column.default ?? column.generated ?? column.identity) === undefined;

export type ObjectType = "table" | "index" | "view" | "trigger";

/** An object of a database, or what a CREATE statement would make. */
export interface SqlObject {
  readonly type: ObjectType;
  readonly name: string;
  /** The table or view that an index or trigger is on. For the others, their own name. */
  readonly table: string;
  readonly sql: string;
}

export function findObject<T extends Pick<SqlObject, "type" | "name">>(
  objects: readonly T[],
  type: ObjectType,
  name: string,
): T | undefined {
  return objects.find((object) => object.type === type && sameName(object.name, name));
}

/** One way in which a database is not what its schema says. */
export interface Difference {
  /** The table, view, index or trigger. */
  readonly object: string;
  readonly column?: string;
  readonly message: string;
  /** Whether it makes a type false or a write fail. */
  readonly breaking: boolean;
  /** The columns of a foreign key that the database lacks, folded. That breaks only a relation which follows it. */
  readonly foreignKey?: readonly string[];
}

export const listOf = (differences: readonly Pick<Difference, "message">[]): string =>
  differences.map(({ message }) => `\n  ${message}`).join("");

export const contrast = (subject: string, inSchema: string, inDatabase: string): string =>
  `${subject} ${inSchema} in the schema, but ${inDatabase} in the database.`;
