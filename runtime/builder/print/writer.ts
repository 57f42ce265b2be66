import type { Dialect } from "../../dialects/index.js";
import { invalidArgument } from "../../errors.js";
import type { Tree } from "../../expressions/index.js";
import { Query, type RunParameter, type RunPlan } from "../../statements/index.js";
import { quote } from "../../tables/index.js";
import { type Codec, type Encoder, encoderFor } from "../../values/index.js";
import type { QueryScope } from "./scope.js";

type WithoutSpan<P> = P extends unknown ? Omit<P, "start" | "end"> : never;
export type Slot = WithoutSpan<RunParameter>;

/** Stands for a parameter until the text is whole, so that parts may be printed in any order, and more than once. */
export const MARK = /\0(\d+)\0/g;

/** PostgreSQL cuts a name at 63 bytes, and with them what would set two names apart. This leaves room for a number. */
export const shortened = (name: string): string => [...name].slice(0, /[^ -~]/.test(name) ? 14 : 56).join("");

/** What the parts of one statement share while it is printed. */
export class Writer {
  readonly reads = new Set<string>();
  /** The common tables of the outermost SELECT that is being printed. */
  commonTables:
    | {
        readonly byName: Map<string, CommonTable>;
        readonly definitions: string[];
        readonly outer: QueryScope | undefined;
      }
    | undefined;
  /** Runs of values that must be equal, because one common table is used in both places and defined once. */
  readonly repeats: (readonly [name: string, first: Tree, again: Tree])[] = [];
  private readonly slots: (readonly [Slot, text: string])[] = [];
  private names = 0;

  constructor(
    readonly dialect: Dialect,
    /** Whether it prints a view, whose values are written into its text. */
    readonly isInline = false,
  ) {}

  /** A name that no user would write. Templates make theirs with "#". */
  freshName(stem: string): string {
    return `${shortened(stem)}:${++this.names}`;
  }

  mark(slot: Slot, text = "?"): string {
    return `\0${this.slots.push([slot, text]) - 1}\0`;
  }

  bind(hole: number, type: Codec, place = "A value"): string {
    return this.mark({ takes: "value", hole, encoder: (sql) => this.encoder(type, place, sql) });
  }

  /** A view's text is in snapshots, so its values keep the form that they have there. */
  encoder(type: Codec, place: string, sql: string): Encoder {
    return encoderFor(type, place, sql, this.isInline ? undefined : this.dialect);
  }

  finish(marked: string, rest: Omit<RunPlan, "version" | "sql" | "parameters" | "reads">): Query {
    const parameters: RunParameter[] = [];
    let shift = 0;
    const sql = marked.replace(MARK, (mark, index: string, offset: number) => {
      const [slot, text] = this.slots[Number(index)]!;
      parameters.push({ ...slot, start: offset + shift, end: offset + shift + text.length } as RunParameter);
      shift += text.length - mark.length;
      return text;
    });
    const split =
      this.repeats.length === 0
        ? rest.split
        : (values: readonly unknown[]) => (this.checkRepeats(values), rest.split?.(values) ?? [values]);
    return new Query({ version: 1, sql, parameters, reads: [...this.reads], ...rest, split }, this.dialect);
  }

  /** The text with its values written in, for a view. */
  inline(marked: string, values: readonly unknown[]): string {
    this.checkRepeats(values);
    return marked.replace(new RegExp(`${MARK.source}(::any)?`, "g"), (_, index: string, open: string | undefined) => {
      const [slot] = this.slots[Number(index)]!;
      if (slot.takes !== "value") throw invalidArgument("A view from the builder cannot hold a template.");
      return this.dialect.literal(slot.encoder("")(values[slot.hole]), !!open);
    });
  }

  private checkRepeats(values: readonly unknown[]): void {
    for (const [name, first, again] of this.repeats) {
      for (let offset = 0; offset < first.node.width; offset++)
        if (!Object.is(values[first.at + offset], values[again.at + offset])) throw twoCommonTables(name);
    }
  }
}

export interface CommonTable {
  readonly tree: Tree;
  /** Its name in SQL, which is a fresh one so that it hides no table. */
  readonly sql: string;
  columns: ReadonlyMap<string, Codec>;
}

export const twoCommonTables = (name: string): Error =>
  invalidArgument(`Two different common tables in one statement are named ${quote(name)}.`);
