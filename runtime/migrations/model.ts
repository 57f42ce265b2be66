import { sameName } from "../names.js";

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
