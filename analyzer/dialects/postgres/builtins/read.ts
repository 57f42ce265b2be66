// Each line of the table has a name, some fields, the extension that brings it, and its versions, such as "16-" or "-14".
//   TYPES      category, with * if it is the preferred type | what it is made of | "<" if it has an order, "=" if only equality
//   CASTS      target | i, a or e for implicit, assignment or explicit
//   OPERATORS  operands | result | flags
//   FUNCTIONS  parameters, as in "...name:type?" | result, or its columns | flags
//   COLUMNS    "name:type", with ? if it may be null
// Flags: s strict, r gives rows, S stable, V volatile, a aggregate, w window, h hypothetical, o ordered and its direct arguments.
import * as table from "./table.js";

/** What a server must have for something to be there. */
export interface Availability {
  readonly extension?: string | undefined;
  readonly since?: string | undefined;
  readonly until?: string | undefined;
}

export interface Line extends Availability {
  readonly fields: readonly string[];
}

/** A table by name. It is split when it is first asked, and a name's lines when they are. */
export class Lines {
  private index: Map<string, string> | undefined;
  private readonly read = new Map<string, readonly Line[]>();

  constructor(
    private readonly text: string,
    private readonly width: number,
  ) {}

  names(): Iterable<string> {
    return this.entries().keys();
  }

  get(name: string): readonly Line[] {
    let lines = this.read.get(name);
    if (lines) return lines;
    const entry = this.entries().get(name);
    if (entry === undefined) return [];
    lines = entry.split("\n").map((line): Line => {
      const fields = line.split("\t").slice(1);
      const [since, until] = fields[this.width + 1]?.split("-") ?? [];
      return {
        fields,
        extension: fields[this.width] || undefined,
        since: since || undefined,
        until: until || undefined,
      };
    });
    this.read.set(name, lines);
    return lines;
  }

  private entries(): Map<string, string> {
    return (this.index ??= new Map(
      this.text
        .trim()
        .split(/\n(?!\t)/)
        .map((entry) => [entry.slice(0, entry.indexOf("\t")), entry]),
    ));
  }
}

/** What the grammar has in the form of a function, and the catalog does not list. */
const SYNTAX = `
coalesce\t...anycompatible\tanycompatible
greatest\t...anycompatible\tanycompatible
least\t...anycompatible\tanycompatible
nullif\tanycompatible,anycompatible\tanycompatible
grouping\t...any\tint4
current_date\t\tdate\tS
current_time\t\ttimetz\tS
current_timestamp\t\ttimestamptz\tS
localtime\t\ttime\tS
localtimestamp\t\ttimestamp\tS
current_role\t\tname\tS
current_catalog\t\tname\tS
user\t\tname\tS
merge_action\t\ttext\tV\t\t17-
json_arrayagg\tany\tjson\tSa\t\t16-
json_objectagg\tany,any\tjson\tSa\t\t16-`;

export const TYPES = new Lines(table.TYPES, 3);
export const CASTS = new Lines(table.CASTS, 2);
export const OPERATORS = new Lines(table.OPERATORS, 3);
export const FUNCTIONS = new Lines(SYNTAX + table.FUNCTIONS, 3);
export const COLUMNS = new Lines(table.COLUMNS, 1);

let extensions: ReadonlySet<string | undefined> | undefined;

/** Whether the table says what an extension brings. */
export function isKnownExtension(name: string): boolean {
  extensions ??= new Set(Array.from(table.FUNCTIONS.matchAll(/^(?:[^\t\n]*\t){4}([^\t\n]+)/gm), (match) => match[1]));
  return name === "plpgsql" || extensions.has(name);
}
