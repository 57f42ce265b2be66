import { fold, literal, quote, sameName } from "../../../names.js";
import { closing, contentOf, render, splitList, type Token, type Tokens } from "../tokens.js";
import { headOf, isVirtual } from "./objects.js";

/** One term of a key or an index. */
export interface Term {
  readonly expression: Tokens;
  /** Present if the expression is only a column's name. */
  readonly column: string | undefined;
  readonly collation: string | undefined;
  readonly descending: boolean;
}

export interface Reference {
  readonly table: string;
  /** Empty if it refers to the primary key. */
  readonly columns: readonly string[];
  readonly onDelete: string;
  readonly onUpdate: string;
  readonly deferred: boolean;
}

/** A constraint of a column or of the table. */
export interface Clause {
  kind: "primary" | "unique" | "not" | "null" | "check" | "default" | "collate" | "references" | "generated";
  /** All of it, with `CONSTRAINT name`. */
  tokens: Tokens;
  label?: string | undefined;
  /** The column that it is written on. */
  owner?: string | undefined;
  /** The columns of a key or foreign key. */
  terms: readonly Term[];
  /** Of a check, a default, a generated column or a collation. */
  expression: Tokens;
  onConflict?: string | undefined;
  autoIncrement?: boolean;
  stored?: boolean;
  reference?: Reference;
}

export interface ColumnOutline {
  readonly name: string;
  readonly type: string;
  readonly clauses: readonly Clause[];
}

/** A CREATE TABLE statement in its parts. */
export interface TableOutline {
  readonly name: string;
  readonly columns: readonly ColumnOutline[];
  readonly constraints: readonly Clause[];
  readonly strict: boolean;
  readonly withoutRowid: boolean;
}

export interface IndexOutline {
  readonly unique: boolean;
  readonly terms: readonly Term[];
  readonly where: Tokens;
}

const TABLE_WORDS = new Set(["constraint", "primary", "unique", "check", "foreign"]);
const COLUMN_WORDS = new Set([...TABLE_WORDS, "not", "null", "default", "collate", "references", "as", "deferrable"]);

/** Gives nothing for a virtual table or for CREATE TABLE … AS, which list no columns of the usual kind. */
export function outlineOf(sql: string): TableOutline | undefined {
  const { name, rest } = headOf(sql);
  if (isVirtual(sql) || rest[0]?.key !== "(") return undefined;
  const end = closing(rest, 0);
  const items = splitList(rest.slice(1, end));
  const options = rest.slice(end + 1).map((token) => fold(contentOf(token)));
  const outline = {
    name,
    columns: items.filter(([first]) => !TABLE_WORDS.has(first!.key)).map(columnOf),
    constraints: items.filter(([first]) => TABLE_WORDS.has(first!.key)).flatMap((item) => new Reader(item).clauses()),
    strict: options.includes("strict"),
    withoutRowid: options.includes("rowid"),
  };
  for (const clause of allClauses(outline)) {
    if (clause.kind !== "check" && clause.kind !== "generated") continue;
    const [written, meant] = [clause.expression, withStrings(clause.expression, outline.columns)];
    clause.tokens = clause.tokens.map((token) => meant[written.indexOf(token)] ?? token);
    clause.expression = meant;
  }
  return outline;
}

/** Many builds of SQLite take a "word" that is no column for a string, and every build reads a file that has one. */
export function withStrings(expression: Tokens, columns: readonly ColumnOutline[]): Tokens {
  return expression.map((token, at) => {
    const isOperand =
      !/^[(.]$/.test(expression[at + 1]?.key ?? "") && !/^(collate|as)$/.test(expression[at - 1]?.key ?? "");
    if (token.text[0] !== '"' || !isOperand) return token;
    const content = contentOf(token);
    const isColumn = /^(rowid|_rowid_|oid)$/i.test(content) || columns.some(({ name }) => sameName(name, content));
    return isColumn ? token : { ...token, kind: "string", text: literal(content) };
  });
}

export function columnOf(tokens: Tokens): ColumnOutline {
  const startsClause = ({ key }: Token, at: number): boolean =>
    at > 0 && (COLUMN_WORDS.has(key) || (key === "generated" && tokens[at + 1]?.key === "always"));
  const first = tokens.findIndex(startsClause);
  const end = first < 0 ? tokens.length : first;
  const type = tokens.slice(1, end);
  return {
    name: contentOf(tokens[0]!),
    type: type.length === 1 ? contentOf(type[0]!) : render(type),
    clauses: new Reader(tokens.slice(end), tokens[0]).clauses(),
  };
}

export function indexOutlineOf(sql: string): IndexOutline {
  const { modifier, rest } = headOf(sql);
  const end = closing(rest, 2);
  return {
    unique: modifier === "unique",
    terms: splitList(rest.slice(3, end)).map(termOf),
    where: rest.slice(end + 2),
  };
}

function termOf(tokens: Tokens): Term {
  const direction = tokens.length > 1 ? tokens.at(-1)!.key : "";
  let expression = direction === "asc" || direction === "desc" ? tokens.slice(0, -1) : tokens;
  const collation = expression.at(-2)?.key === "collate" ? fold(contentOf(expression.at(-1)!)) : undefined;
  if (collation) expression = expression.slice(0, -2);
  const only = expression.filter(({ key }) => key !== "(" && key !== ")");
  const named = only.length === 1 && only[0]!.kind !== "number" && expression[1]?.key !== "(";
  return { expression, column: named ? contentOf(only[0]!) : undefined, collation, descending: direction === "desc" };
}

class Reader {
  private at = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly owner?: Token,
  ) {}

  clauses(): Clause[] {
    const found: Clause[] = [];
    while (this.at < this.tokens.length) {
      const from = this.at;
      let label;
      while (this.accept("constraint")) label = contentOf(this.next());
      const clause = this.clause();
      const owner = this.owner && contentOf(this.owner);
      if (clause) found.push({ terms: [], expression: [], ...clause, label, owner, tokens: this.since(from) });
    }
    return found;
  }

  private clause(): (Partial<Clause> & Pick<Clause, "kind">) | undefined {
    if (this.at >= this.tokens.length) return undefined;
    const { key } = this.next();
    switch (key) {
      case "primary":
      case "unique":
        return this.key(key);
      case "not":
      case "null":
        return key === "null" || this.accept("null") ? { kind: key, onConflict: this.onConflict() } : undefined;
      case "check":
        return { kind: key, expression: this.bracketed(), onConflict: this.onConflict() };
      case "collate":
        return { kind: key, expression: [this.next()] };
      case "default": {
        const from = this.at;
        if (this.tokens[from]?.key === "(") this.bracketed();
        else this.at += /^[-+]$/.test(this.tokens[from]?.key ?? "") ? 2 : 1;
        return { kind: key, expression: this.since(from) };
      }
      case "generated":
      case "as": {
        if (key === "generated") this.at += 2;
        const expression = this.bracketed();
        return { kind: "generated", expression, stored: !this.accept("virtual") && this.accept("stored") };
      }
      case "foreign":
      case "references": {
        if (key === "foreign") this.at++;
        const terms = this.terms();
        if (key === "foreign") this.at++;
        return { kind: "references", terms, reference: this.reference() };
      }
      default:
        return undefined;
    }
  }

  private key(kind: "primary" | "unique"): Partial<Clause> & Pick<Clause, "kind"> {
    if (kind === "primary") this.at++;
    const from = this.at;
    const descending = !this.accept("asc") && this.accept("desc");
    const terms = this.terms().map((term) => (descending ? { ...term, descending } : term));
    const onConflict = this.onConflict();
    this.accept("autoincrement");
    return { kind, terms, onConflict, autoIncrement: this.since(from).some(({ key }) => key === "autoincrement") };
  }

  private terms(): Term[] {
    if (this.owner) return [termOf([this.owner])];
    return splitList(this.bracketed().filter(({ key }) => key !== "autoincrement")).map(termOf);
  }

  private reference(): Reference {
    const table = contentOf(this.next());
    const listed = this.tokens[this.at]?.key === "(" ? splitList(this.bracketed()) : [];
    const actions: Record<string, string> = {};
    for (;;) {
      if (this.accept("match")) this.at++;
      else if (this.accept("on")) {
        const [event, { key }] = [this.next().key, this.next()];
        actions[event] = key === "set" || key === "no" ? `${key} ${this.next().key}` : key;
      } else break;
    }
    const never = this.tokens[this.at + 1]?.key === "deferrable" && this.accept("not");
    const deferred = this.accept("deferrable") && this.accept("initially") && this.next().key === "deferred" && !never;
    const { delete: onDelete = "no action", update: onUpdate = "no action" } = actions;
    return { table, columns: listed.map(([name]) => contentOf(name!)), onDelete, onUpdate, deferred };
  }

  private onConflict(): string | undefined {
    if (!this.accept("on")) return undefined;
    this.at++;
    const { key } = this.next();
    return key === "abort" ? undefined : key;
  }

  private bracketed(): Tokens {
    const open = this.at;
    this.at = closing(this.tokens, open) + 1;
    return this.tokens.slice(open + 1, this.at - 1);
  }

  private accept(key: string): boolean {
    return this.tokens[this.at]?.key === key && ++this.at > 0;
  }

  private next(): Token {
    return this.tokens[this.at++] ?? this.tokens.at(-1)!;
  }

  private since(from: number): Tokens {
    return this.tokens.slice(from, this.at);
  }
}

export const clauseOf = (column: ColumnOutline, kind: Clause["kind"]): Clause | undefined =>
  column.clauses.findLast((clause) => clause.kind === kind);

export const allClauses = (table: TableOutline): Clause[] => [
  ...table.columns.flatMap(({ clauses }) => clauses),
  ...table.constraints,
];

export const primaryKeyOf = (table: TableOutline): Clause | undefined =>
  allClauses(table).find(({ kind }) => kind === "primary");

/** The column that is another name for the row id. */
export function rowidAliasOf(table: TableOutline): ColumnOutline | undefined {
  const key = primaryKeyOf(table);
  // "INTEGER PRIMARY KEY DESC" on the column itself is, by an old accident, no alias.
  if (table.withoutRowid || key?.terms.length !== 1 || (key.owner !== undefined && key.terms[0]!.descending)) return;
  const name = fold(key.terms[0]!.column ?? "");
  return table.columns.find((column) => fold(column.name) === name && fold(column.type) === "integer");
}

export function printColumn({ name, type, clauses }: ColumnOutline): string {
  const written = /^[\w ]*(\([-+\d., ]*\))?$/.test(type) ? type : quote(type);
  return [quote(name), written, ...clauses.map(({ tokens }) => render(tokens))].filter(Boolean).join(" ");
}

export function printTable({ name, columns, constraints, strict, withoutRowid }: TableOutline): string {
  const items = [...columns.map(printColumn), ...constraints.map(({ tokens }) => render(tokens))];
  const options = [strict && " STRICT", withoutRowid && " WITHOUT ROWID"].filter(Boolean);
  return `CREATE TABLE ${quote(name)} (${items.join(", ")})${options.join(",")}`;
}
