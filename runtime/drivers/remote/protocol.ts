// The messages between a database and the worker that holds its connection, in Node and in a browser.
import { messageOf } from "../../values/codec.js";
import type { ConnectSettings, PlanFacts, Tables } from "../../driver.js";
import { type Constraint, type ErrorCode, KeelsonError } from "../../errors.js";
import type { Bindable } from "../../values/index.js";
import type { Pragmas } from "../../dialects/sqlite/connection/pragma-option.js";

/** A page and its worker are bundled apart, and a cache may keep an old one of either. */
export const PROTOCOL = 1;

export interface Opening extends Required<Pick<ConnectSettings, "readOnly" | "busyTimeout">> {
  readonly path: string;
  readonly pragmas: Pragmas;
  /** The URL of a module that exports the schema. */
  readonly schema?: string | undefined;
}

export type Source = readonly [sql: string, exactIntegers: boolean, plan: PlanFacts | undefined];
export type Method = "compile" | "all" | "few" | "run" | "cursor" | "explain" | "reads";

export type Command =
  | { readonly does: "open"; readonly protocol: number; readonly opening: Opening }
  | { readonly does: "define"; readonly name: string }
  /** `source` comes with a statement's first use. */
  | {
      readonly does: Method;
      readonly statement: number;
      readonly source?: Source | undefined;
      readonly values: readonly Bindable[];
    }
  | { readonly does: "forget"; readonly statement: number }
  | { readonly does: "read" | "finish"; readonly cursor: number }
  | { readonly does: "version"; readonly patient: boolean }
  | { readonly does: "backup"; readonly path: string }
  | { readonly does: "observe" | "stop" | "tables" | "views" | "close" };

export type Request = Command & { readonly id: number };

export interface Reply {
  readonly is: "reply";
  readonly id: number;
  readonly value: unknown;
  readonly failure: Failure | undefined;
  readonly inTransaction: boolean;
  /** What the observer has been told since the last reply. */
  readonly written: readonly Tables[];
  /** Of the request's statement, once that has been compiled. */
  readonly shape: Shape | undefined;
}

export interface Shape {
  readonly columns: readonly string[];
  readonly writes: boolean;
}

export type Message =
  | Reply
  /** A backup no longer needs the connection. */
  | { readonly is: "released"; readonly id: number }
  /** Someone else has committed. */
  | { readonly is: "changed" };

/** An error as plain data. Cloning one would drop its code. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly sql?: string | undefined;
  readonly constraint?: Constraint | undefined;
  readonly cause?: Readonly<Record<"name" | "message" | "stack" | "code", string | undefined>> | undefined;
}

export function failureOf(error: unknown): Failure {
  const known =
    error instanceof KeelsonError ? error : new KeelsonError("database", messageOf(error), { cause: error });
  const { code, message, sql, constraint, cause } = known;
  if (!(cause instanceof Error)) return { code, message, sql, constraint };
  const native = (cause as { code?: unknown }).code;
  const plain = { name: cause.name, message: cause.message, stack: cause.stack };
  return { code, message, sql, constraint, cause: { ...plain, code: typeof native === "string" ? native : undefined } };
}

export function errorOf({ code, message, sql, constraint, cause }: Failure): KeelsonError {
  return new KeelsonError(code, message, {
    sql,
    constraint,
    ...(cause && { cause: Object.assign(new Error(), cause) }),
  });
}
