import { checkFormat, describeValue, invalidSchema } from "../errors.js";
import type { DialectName } from "./table-sql.js";

/** SQL inside a declaration: an expression, or a block of CREATE statements. */
export interface Ddl {
  readonly "~ddl": true;
}

/** The part of a file that changes a schema. */
export interface HistoryFile {
  readonly path: string;
  /** What a message calls it. */
  readonly name: string;
  readonly sql: string;
  /** How many lines of the file come before that part. */
  readonly line: number;
}

export interface ReadHistory {
  readonly files: readonly HistoryFile[];
  /** The paths of the files and their folders. */
  readonly inputs: readonly string[];
  /** Whether one of those has changed since. */
  readonly isOutdated: () => boolean;
}

export class DdlText implements Ddl {
  declare readonly "~ddl": true;
  /** Present if it stands for files. It reads them, from a path that is looked for beside `caller` and above it. */
  declare readonly history?: (caller?: string) => ReadHistory;
  constructor(
    readonly text: string,
    private readonly variants?: ReadonlyMap<DialectName, DdlText>,
  ) {}

  /** Nothing if it has variants, and none for this dialect. */
  in(dialect: DialectName): DdlText | undefined {
    return this.variants ? this.variants.get(dialect)?.in(dialect) : this;
  }
}

/**
 * Marks SQL inside a declaration. It belongs to no schema, and is checked where it is used.
 *
 * @example
 * const created = integer().default(ddl`abs(random()) % 100`);
 * const views = ddl`CREATE VIEW open_tasks AS SELECT * FROM tasks WHERE NOT done`;
 */
export const ddl: (strings: TemplateStringsArray) => Ddl = Object.assign(
  (strings: TemplateStringsArray): Ddl => {
    if (!Array.isArray(strings)) throw invalidSchema("ddl is a tag: write ddl`…`, not ddl(…).");
    if (strings.length > 1)
      throw invalidSchema("A ddl template takes no holes: SQLite stores its text, and cannot bind values in it.");
    if (typeof strings[0] !== "string")
      throw invalidSchema("This ddl template has an invalid escape. Write a backslash as \\\\.");
    return new DdlText(strings[0]);
  },
  {
    // What a transformed template calls.
    compiled(version: number, text: string): Ddl {
      checkFormat(version);
      return new DdlText(text);
    },
  },
);

export function ddlOf(value: unknown, owner: string): DdlText {
  if (value instanceof DdlText) return value;
  throw invalidSchema(`${owner} takes a ddl template, but is given ${describeValue(value)}.`);
}
