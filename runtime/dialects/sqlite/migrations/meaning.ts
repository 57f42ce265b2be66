import type { ColumnModel, ObjectType, RuleModel, SqlObject, TableModel } from "../../../migrations/model.js";
import { fold } from "../../../names.js";
import { contentOf, namesIn, render, tokenize, type Tokens, withoutBrackets } from "../tokens.js";
import { headOf } from "./objects.js";
import * as outlines from "./outline.js";
import { type Affinity, affinityOf, bodyMeaning, bySpelling, defaultMeaning, type Normalizer } from "./spelling.js";

/** What a column is, however it is written. Its type is its affinity. */
export interface ColumnFacts extends ColumnModel {
  readonly outline: outlines.ColumnOutline;
  readonly type: Affinity;
  readonly collation: string;
}

/** The names of its columns and of its owner are folded. */
export interface Rule extends RuleModel {
  readonly sql: string;
  readonly meaning: string;
  /** Shared by two rules that refuse the same rows. */
  readonly effect: string;
}

export interface TableFacts extends TableModel {
  readonly outline: outlines.TableOutline;
  readonly columns: readonly ColumnFacts[];
  readonly rules: readonly Rule[];
  /** Its columns by their folded names. */
  readonly byName: ReadonlyMap<string, ColumnFacts>;
}

/** A column with its SQL as it is written. */
export function asWritten(column: ColumnFacts): ColumnModel {
  const written = (kind: "default" | "generated"): string | undefined => {
    const clause = outlines.clauseOf(column.outline, kind);
    return clause && render(withoutBrackets(clause.expression));
  };
  return { ...column, type: column.outline.type, default: written("default"), generated: written("generated") };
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
    const columns = this.table(table)?.byName ?? new Map<string, ColumnFacts>();
    const condition =
      where.length > 0 ? ` where ${this.normal(outlines.withStrings(where, this.outline(table)?.columns ?? []))}` : "";
    const { id, effect } = this.key(terms, columns);
    const kind = unique ? "unique" : "index";
    const { rest } = headOf(sql);
    return {
      kind,
      meaning: `${kind} ${id}${condition}`,
      effect: `${kind} ${effect}${condition}`,
      columns: involved(rest.slice(2), columns),
      sql: `${unique ? "UNIQUE " : ""}${render(rest)}`,
    };
  }

  /** A text that two objects other than ordinary tables share if they mean the same. */
  identity(object: SqlObject): string {
    return object.type === "index" ? `${fold(object.table)} ${this.index(object).meaning}` : bodyMeaning(object.sql);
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
        name: column.name,
        type: affinity,
        notNull,
        onNull: not?.onConflict,
        default: value,
        collation: collate ? fold(contentOf(collate.expression[0]!)) : "binary",
        generated: generated && `${this.normal(generated.expression)}${generated.stored ? " stored" : ""}`,
        identity: rowid ? "ROWID" : undefined,
      });
    }
    return {
      name: outline.name,
      outline,
      columns: [...columns.values()],
      byName: columns,
      rules: outlines.allClauses(outline).flatMap((clause) => this.rule(clause, columns) ?? []),
      options: [...(outline.strict ? ["STRICT"] : []), ...(outline.withoutRowid ? ["WITHOUT ROWID"] : [])],
    };
  }

  private rule(clause: outlines.Clause, columns: TableFacts["byName"]): Rule | undefined {
    const { kind, terms, reference } = clause;
    if (kind !== "primary" && kind !== "unique" && kind !== "check" && kind !== "references") return undefined;
    const owner = clause.owner === undefined ? undefined : fold(clause.owner);
    const names = terms.map(({ column }) => fold(column ?? ""));
    const listed = `(${terms.map(({ column }) => column).join(", ")})`;
    if (kind === "check") {
      const meaning = `check ${this.normal(clause.expression)}`;
      const sql = `CHECK (${render(clause.expression)})`;
      return { kind, meaning, effect: meaning, columns: involved(clause.expression, columns), owner, sql };
    }
    if (!reference) {
      const { id, effect } = this.key(terms, columns);
      const more = `${clause.autoIncrement ? " AUTOINCREMENT" : ""}${clause.onConflict ? ` ON CONFLICT ${clause.onConflict.toUpperCase()}` : ""}`;
      const ordered = terms.map((term) =>
        [term.column, term.collation && `COLLATE ${term.collation}`, term.descending && "DESC"]
          .filter(Boolean)
          .join(" "),
      );
      const sql = `${kind === "primary" ? "PRIMARY KEY" : "UNIQUE"} (${ordered.join(", ")})${more}`;
      return { kind, meaning: `${kind} ${id}${more}`, effect: `unique ${effect}`, columns: names, owner, sql };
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
    const sql = `FOREIGN KEY ${listed} REFERENCES ${reference.table} (${targets.join(", ")})${more}`;
    return { kind, meaning: effect + more, effect, columns: names, owner, sql };
  }

  private key(terms: readonly outlines.Term[], columns: TableFacts["byName"]): { id: string; effect: string } {
    const parts = terms.map(({ column, expression, collation }) => {
      const facts = column === undefined ? undefined : columns.get(fold(column));
      const what = facts ? JSON.stringify(fold(column!)) : this.normal(expression);
      return `${what} ${collation ?? facts?.collation ?? "binary"}`;
    });
    const id = parts.map((part, at) => (terms[at]!.descending ? `${part} desc` : part)).join();
    return { id, effect: parts.sort().join() };
  }
}

const involved = (tokens: Tokens, columns: TableFacts["byName"]): string[] =>
  [...namesIn(tokens)].filter((name) => columns.has(name));
