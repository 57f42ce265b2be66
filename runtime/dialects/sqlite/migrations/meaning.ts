import type { ObjectType, SqlObject } from "../../../migrations/model.js";
import { fold } from "../../../names.js";
import { contentOf, namesIn, render, tokenize, type Tokens } from "../tokens.js";
import { headOf } from "./objects.js";
import * as outlines from "./outline.js";
import { type Affinity, affinityOf, bodyMeaning, bySpelling, defaultMeaning, type Normalizer } from "./spelling.js";

/** What a column is, however it is written. */
export interface ColumnFacts {
  readonly outline: outlines.ColumnOutline;
  readonly affinity: Affinity;
  readonly notNull: boolean;
  /** What NOT NULL does instead of failing. */
  readonly onNull: string | undefined;
  readonly default: string | undefined;
  readonly collation: string;
  readonly generated: string | undefined;
  readonly rowid: boolean;
  /** Whether an insert that leaves it out fails. */
  readonly required: boolean;
}

/** A key, a check, a foreign key or an index. */
export interface Rule {
  readonly kind: "primary" | "unique" | "check" | "references" | "index";
  /** Shared by two rules that are the same in every respect. */
  readonly id: string;
  /** Shared by two rules that refuse the same rows. */
  readonly effect: string;
  /** The columns that it involves, folded. */
  readonly columns: readonly string[];
  /** The column that it is written on, folded. */
  readonly owner: string | undefined;
  /** For messages. */
  readonly text: string;
}

export interface TableFacts {
  readonly outline: outlines.TableOutline;
  /** By folded name. */
  readonly columns: ReadonlyMap<string, ColumnFacts>;
  readonly rules: readonly Rule[];
}

export function sameColumn(a: ColumnFacts, b: ColumnFacts): boolean {
  const aspects = ["affinity", "notNull", "onNull", "default", "collation", "generated", "rowid"] as const;
  return aspects.every((aspect) => a[aspect] === b[aspect]);
}

/** The meaning of a set of objects. Each table is read when it is first asked for. */
export class Meaning {
  private readonly byName = new Map<string, SqlObject>();
  private readonly outlines = new Map<string, outlines.TableOutline | undefined>();
  private readonly tables = new Map<string, TableFacts>();

  constructor(
    readonly objects: readonly SqlObject[],
    private readonly normal: Normalizer = bySpelling,
  ) {
    for (const object of objects) this.byName.set(`${object.type} ${fold(object.name)}`, object);
  }

  find(type: ObjectType, name: string): SqlObject | undefined {
    return this.byName.get(`${type} ${fold(name)}`);
  }

  outline(name: string): outlines.TableOutline | undefined {
    const object = this.find("table", name);
    if (object && !this.outlines.has(object.name)) this.outlines.set(object.name, outlines.outlineOf(object.sql));
    return object && this.outlines.get(object.name);
  }

  table(name: string): TableFacts | undefined {
    const outline = this.outline(name);
    if (!outline) return undefined;
    let facts = this.tables.get(outline.name);
    if (!facts) this.tables.set(outline.name, (facts = this.read(outline)));
    return facts;
  }

  index({ sql, table }: SqlObject): Rule {
    const { unique, terms, where } = outlines.indexOutlineOf(sql);
    const columns = this.table(table)?.columns ?? new Map<string, ColumnFacts>();
    const condition =
      where.length > 0 ? ` where ${this.normal(outlines.withStrings(where, this.outline(table)?.columns ?? []))}` : "";
    const { id, effect } = this.key(terms, columns);
    const kind = unique ? "unique" : "index";
    const { rest } = headOf(sql);
    return {
      kind,
      id: `${kind} ${id}${condition}`,
      effect: `${kind} ${effect}${condition}`,
      columns: involved(rest.slice(2), columns),
      owner: undefined,
      text: `${unique ? "UNIQUE " : ""}${render(rest)}`,
    };
  }

  /** A text that two objects other than ordinary tables share if they mean the same. */
  identity(object: SqlObject): string {
    return object.type === "index" ? `${fold(object.table)} ${this.index(object).id}` : bodyMeaning(object.sql);
  }

  /** Whether a view or trigger takes this table's columns by position, so that their order is part of its meaning. */
  dependsOnOrder(table: string): boolean {
    const name = fold(table);
    return this.objects.some(({ type, sql }) => {
      if (type !== "view" && type !== "trigger") return false;
      const tokens = tokenize(sql);
      if (!namesIn(tokens).has(name)) return false;
      // The columns of a plain view are found by name.
      const positional =
        type === "trigger" ||
        headOf(sql).rest[0]?.key === "(" ||
        /\b(union|except|intersect|with|by\s+\d)\b/i.test(sql);
      return tokens.some((token, at) => {
        const before = tokens[at - 1]?.key ?? "";
        if (token.key === "*") return positional && /^(select|distinct|all|,|\.)$/.test(before);
        return before === "into" && fold(contentOf(token)) === name && tokens[at + 1]?.key !== "(";
      });
    });
  }

  private read(outline: outlines.TableOutline): TableFacts {
    const alias = outlines.rowidAliasOf(outline);
    const keyed = outline.strict || outline.withoutRowid ? (outlines.primaryKeyOf(outline)?.terms ?? []) : [];
    const columns = new Map<string, ColumnFacts>();
    for (const column of outline.columns) {
      const name = fold(column.name);
      const affinity = affinityOf(column.type, outline.strict);
      const not = outlines.clauseOf(column, "not");
      const fallback = outlines.clauseOf(column, "default");
      const collate = outlines.clauseOf(column, "collate");
      const generated = outlines.clauseOf(column, "generated");
      const rowid = column === alias;
      const notNull = !!not || rowid || keyed.some((term) => fold(term.column ?? "") === name);
      const value = fallback && defaultMeaning(fallback.expression, affinity, this.normal);
      columns.set(name, {
        outline: column,
        affinity,
        notNull,
        onNull: not?.onConflict,
        default: value,
        collation: collate ? fold(contentOf(collate.expression[0]!)) : "binary",
        generated: generated && `${this.normal(generated.expression)}${generated.stored ? " stored" : ""}`,
        rowid,
        required: notNull && value === undefined && !generated && !rowid,
      });
    }
    return { outline, columns, rules: outlines.allClauses(outline).flatMap((c) => this.rule(c, columns) ?? []) };
  }

  private rule(clause: outlines.Clause, columns: TableFacts["columns"]): Rule | undefined {
    const { kind, terms, reference } = clause;
    if (kind !== "primary" && kind !== "unique" && kind !== "check" && kind !== "references") return undefined;
    const owner = clause.owner === undefined ? undefined : fold(clause.owner);
    const names = terms.map(({ column }) => fold(column ?? ""));
    const listed = `(${terms.map(({ column }) => column).join(", ")})`;
    if (kind === "check") {
      const id = `check ${this.normal(clause.expression)}`;
      const text = `CHECK (${render(clause.expression)})`;
      return { kind, id, effect: id, columns: involved(clause.expression, columns), owner, text };
    }
    if (!reference) {
      const { id, effect } = this.key(terms, columns);
      const more = `${clause.autoIncrement ? " AUTOINCREMENT" : ""}${clause.onConflict ? ` ON CONFLICT ${clause.onConflict.toUpperCase()}` : ""}`;
      const ordered = terms.map((term) =>
        [term.column, term.collation && `COLLATE ${term.collation}`, term.descending && "DESC"]
          .filter(Boolean)
          .join(" "),
      );
      const text = `${kind === "primary" ? "PRIMARY KEY" : "UNIQUE"} (${ordered.join(", ")})${more}`;
      return { kind, id: `${kind} ${id}${more}`, effect: `unique ${effect}`, columns: names, owner, text };
    }
    const parent = reference.columns.length === 0 ? this.outline(reference.table) : undefined;
    const targets = (parent && outlines.primaryKeyOf(parent)?.terms.map(({ column }) => column!)) ?? reference.columns;
    const pairs = names.map((name, at) => [name, fold(targets[at] ?? "")]).sort();
    const effect = `references ${JSON.stringify([fold(reference.table), pairs])}`;
    const more = [
      reference.onDelete !== "no action" && ` on delete ${reference.onDelete}`,
      reference.onUpdate !== "no action" && ` on update ${reference.onUpdate}`,
      reference.deferred && " deferrable initially deferred",
    ]
      .filter(Boolean)
      .join("")
      .toUpperCase();
    const text = `FOREIGN KEY ${listed} REFERENCES ${reference.table} (${targets.join(", ")})${more}`;
    return { kind, id: effect + more, effect, columns: names, owner, text };
  }

  private key(terms: readonly outlines.Term[], columns: TableFacts["columns"]): Pick<Rule, "id" | "effect"> {
    const parts = terms.map(({ column, expression, collation }) => {
      const facts = column === undefined ? undefined : columns.get(fold(column));
      const what = facts ? JSON.stringify(fold(column!)) : this.normal(expression);
      return `${what} ${collation ?? facts?.collation ?? "binary"}`;
    });
    const id = parts.map((part, at) => (terms[at]!.descending ? `${part} desc` : part)).join();
    return { id, effect: parts.sort().join() };
  }
}

const involved = (tokens: Tokens, columns: TableFacts["columns"]): string[] =>
  [...namesIn(tokens)].filter((name) => columns.has(name));
