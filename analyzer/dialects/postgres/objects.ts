import type { Catalog, Relation } from "../../catalog/index.js";
import type { WriteEvent } from "../../syntax/index.js";
import type { Signature, SqlColumn } from "./functions/signature.js";
import type { Context } from "./types/casts.js";

export type UserType =
  | { readonly kind: "enum"; readonly labels: readonly string[] }
  | { readonly kind: "composite"; readonly fields: readonly SqlColumn[] }
  /** `of` is a domain's base, a range's element, or a multirange's range. */
  | { readonly kind: "domain" | "range" | "multirange"; readonly of: string }
  | { readonly kind: "opaque" };

/** What a schema has besides its tables, views and indexes. */
export class Objects {
  /** By the names that values of them have. */
  readonly types = new Map<string, UserType>();
  readonly functions = new Map<string, readonly Signature[]>();
  readonly operators = new Map<string, readonly Signature[]>();
  /** By their two types, with a space between. */
  readonly casts = new Map<string, Context>();
  readonly extensions = new Set<string>();
  /** Each as its namespace, a dot and its name. */
  readonly sequences = new Set<string>();
  readonly collations = new Set<string>();
  /** The types that declared columns name. The server must have them, whether or not the schema makes them. */
  readonly assumed = new Set<string>();
  /** For each view, the writes that each of its triggers and rules takes over. */
  readonly insteadOf = new Map<Relation, Map<string, readonly WriteEvent[]>>();
  private readonly answers = new Map<string, unknown>();

  /** Keeps an answer that depends only on these objects, until `changed` is called. */
  remember<T>(question: string, answer: () => T): T {
    if (!this.answers.has(question)) this.answers.set(question, answer());
    return this.answers.get(question) as T;
  }

  changed(): void {
    this.answers.clear();
  }
}

const objects = new WeakMap<Catalog, Objects>();

export function objectsOf(catalog: Catalog): Objects {
  let own = objects.get(catalog);
  if (!own) objects.set(catalog, (own = new Objects()));
  return own;
}
