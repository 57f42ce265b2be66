import type { ObjectType, SqlObject } from "../../../migrations/model.js";
import { fold, quote } from "../../../names.js";
import { closing, contentOf, isName, splitList, tokenize, type Tokens } from "../tokens.js";

/** A CREATE statement, split at its name. */
export interface Head {
  readonly type: ObjectType;
  /** "unique", "virtual", "temp" or nothing. */
  readonly modifier: string;
  readonly name: string;
  readonly rest: Tokens;
}

const TYPES: readonly string[] = ["table", "index", "view", "trigger"];

export function headOf(sql: string): Head {
  const tokens = tokenize(sql);
  let at = TYPES.includes(tokens[1]?.key ?? "") ? 1 : 2;
  const type = (tokens[at]?.key ?? "") as ObjectType;
  const modifier = at === 2 ? (tokens[1]?.key ?? "") : "";
  at += tokens[at + 1]?.key === "if" && tokens[at + 2]?.key === "not" ? 4 : 1;
  if (tokens[at + 1]?.key === ".") at += 2;
  const name = tokens[at];
  return { type, modifier, name: name ? contentOf(name) : "", rest: tokens.slice(at + 1) };
}

export function objectOf(sql: string): SqlObject {
  const { type, name, rest } = headOf(sql);
  if (type === "table" || type === "view") return { type, name, table: name, sql };
  const on = rest.findIndex(({ key }) => key === "on");
  const target = rest[rest[on + 2]?.key === "." ? on + 3 : on + 1];
  return { type, name, table: target ? contentOf(target) : "", sql };
}

/** The same statement, creating an object of another name. */
export function withName(sql: string, name: string): string {
  const { type, modifier, rest } = headOf(sql);
  return `CREATE ${`${modifier} ${type}`.trim().toUpperCase()} ${quote(name)} ${sql.slice(rest[0]?.start ?? sql.length)}`;
}

export interface VirtualTable {
  readonly module: string;
  readonly columns: readonly string[];
  /** Where its rows are: in itself, in another table, only in its index, or nowhere because it computes them. */
  readonly rows: "own" | "external" | "unreadable" | "none";
  /** The table or view that an external-content index reads, folded. */
  readonly content: string | undefined;
}

const COMPUTING = ["fts5vocab", "fts4aux", "fts3tokenize", "dbstat"];

export const isVirtual = (sql: string): boolean => /^CREATE\s+VIRTUAL\b/i.test(sql);

export function virtualTableOf(sql: string): VirtualTable | undefined {
  if (!isVirtual(sql)) return undefined;
  const { rest } = headOf(sql);
  const module = fold(contentOf(rest[1]!));
  const args = splitList(rest.slice(3, closing(rest, 2)));
  const option = args.find(([name, sign]) => name!.key === "content" && sign?.key === "=");
  const content = module.startsWith("fts") && option ? fold(option[2] ? contentOf(option[2]) : "") : undefined;
  const computed = COMPUTING.includes(module);
  const columns = args
    .filter(([name, sign]) => !computed && sign?.key !== "=" && !(/^fts[34]/.test(module) && name!.key === "tokenize"))
    .map((tokens) => contentOf(tokens.find((token) => isName(token) || token.kind === "string") ?? tokens[0]!));
  if (columns.length === 0 && /^fts[34]$/.test(module) && content === undefined) columns.push("content");
  const rows = computed ? "none" : content === undefined ? "own" : content ? "external" : "unreadable";
  return { module, columns, rows, content: content || undefined };
}

/** The module of a virtual table, if it comes from an extension. */
export function extensionOf({ sql }: SqlObject): string | undefined {
  const module = virtualTableOf(sql)?.module;
  return module === undefined || /^(fts[345]|rtree|geopoly|dbstat)/.test(module) ? undefined : module;
}

/** Without the extension, SQLite cannot tell which tables its module keeps data in. Their names give them away. */
export function isKeptByExtension({ table }: SqlObject, objects: readonly SqlObject[]): boolean {
  return objects.some((other) => fold(table).startsWith(`${fold(other.name)}_`) && extensionOf(other));
}
