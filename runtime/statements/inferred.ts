import type { SqlValue } from "../values/index.js";
import type { Condition, Expr, Term } from "../expressions/index.js";
import type { AnyTable, Insert, Row, Update } from "../tables/index.js";
import type { Statement, UncheckedStatement } from "./statement.js";

// The plugin hands a template its types as one type argument, `{ "~row": …, "~values": […] }`, made of keywords and
// tokens. These types turn the tokens into what they stand for. None of them is part of a result, so emitted
// declarations hold plain object types.

interface Tokens {
  string: string;
  Date: Date;
  Uint8Array: Uint8Array;
  value: SqlValue;
  time: Date | string | number;
  defined: NonNullable<unknown>;
  statement: Statement;
  table: AnyTable | Statement;
  condition: boolean | Condition;
  ordering: Term | readonly Term[];
  record: Record<string, unknown>;
}

type ValueOf<Objects, TableKey, ColumnKey> = TableKey extends keyof Objects
  ? ColumnKey extends keyof Objects[TableKey]
    ? Objects[TableKey][ColumnKey] extends { readonly "~type": infer Value }
      ? Value
      : unknown
    : unknown
  : unknown;

type OfTable<Is, T> = T extends AnyTable
  ? Is extends "row"
    ? Row<T>
    : Is extends "rows"
      ? Insert<T> | readonly Insert<T>[]
      : Update<T>
  : unknown;

// Each test is for a key. Matching a shape would have the checker compare whole types, for each template after each edit.
type Expand<T, Objects> = T extends keyof Tokens
  ? Tokens[T]
  : T extends object
    ? "~is" extends keyof T
      ? Compound<T["~is"], T["~of" & keyof T], T["~key" & keyof T], Objects>
      : { [K in keyof T]: Expand<T[K], Objects> }
    : T;

type Compound<Is, Of, Key, Objects> = Is extends "column"
  ? ValueOf<Objects, Of, Key>
  : Is extends "list"
    ? Expand<Of, Objects>[]
    : Is extends "in"
      ? SetOf<Expand<Of, Objects>>
      : OfTable<Is, Objects[Of & keyof Objects]>;

type SetOf<Item> = [Item] extends [unknown]
  ? readonly Item[] | Statement<Item | null | Record<string, Item | null>> | UncheckedStatement
  : never;

/** The same type, but nothing is inferred into it. Unlike `NoInfer`, it leaves no wrapper in what users see. */
type Fixed<T> = [T] extends [infer Same] ? Same : never;

/** Types that a user wrote may be `any`, `never` or a record, which have every key. */
type Injected<Given> = string extends keyof Given ? false : "~values" extends keyof Given ? true : false;

/**
 * A template's text. On TypeScript 7, one that has no room for the type argument gets its types from here. The first branch
 * is only to infer from: for each template that took it, the checker would make all of an array's members anew.
 */
export type StringsFor<Given> = "~types" extends keyof Given
  ? TemplateStringsArray & { readonly "~types"?: Given }
  : TemplateStringsArray;

export type RowFor<Given, Objects> =
  Injected<Given> extends true ? Expand<Given["~row" & keyof Given], Objects> : Fixed<Given>;

export type ExprFor<Given, Objects> =
  Injected<Given> extends true
    ? Expr<
        Expand<Given["~row" & keyof Given], Objects>,
        Given["~when" & keyof Given] & string,
        Expand<Given["~stored" & keyof Given], Objects>
      >
    : Expr<Exclude<Fixed<Given>, null>, null extends Given ? "?" : never>;

export type ValuesFor<Given, Written extends readonly unknown[], Objects> =
  Injected<Given> extends true ? ExpandEach<Given["~values" & keyof Given], Objects> : Written;

type ExpandEach<Values, Objects> = Values extends readonly unknown[]
  ? { [K in keyof Values]: Expand<Values[K], Objects> }
  : never;
