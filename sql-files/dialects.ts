// Whose SQL a file holds. Where its schema is for one other database than the default, that may be the other's.
import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import { buildSchema, type Catalog, type DialectName, isError, type Span } from "../analyzer/index.js";
import type { Options } from "./modules.js";
import type { Definition, ParsedFile } from "./syntax/model.js";
import { parseFile } from "./syntax/parse.js";

export const definitionsIn = ({ statements }: ParsedFile): Definition[] =>
  statements.filter((statement) => statement.kind === "definition");

const isIn = (spans: readonly Span[], { start }: Span): boolean =>
  spans.some((span) => span.start <= start && start <= span.end);

/** SQLite takes any words for a type, and these brackets for a quoted one. */
const ARRAY = /^[\w\s]+(\([\d,\s]*\)\s*)?(\[\d*\]|\barray\b)/i;

/** Only SQLite has them, so their declarations would match no other database. */
const nullableKeys = (catalog: Catalog): object[] =>
  [...catalog.relations()]
    .flatMap((relation) => (relation.kind === "table" ? relation.keys : []))
    .filter(({ primary, terms }) => primary && terms.some(({ column }) => column?.type.nullable));

/** How many mistakes its CREATE statements have, apart from the tables that they lack, which other files may declare. */
function mistakesIn(parsed: ParsedFile, { functions }: Options): { count: number; lacksTables: boolean } {
  const definitions = definitionsIn(parsed);
  const sources = definitions.map(({ text }) => ({ sql: text.sql }));
  const { catalog } = buildSchema({ dialect: parsed.dialect, functions, sources });
  const queries = parsed.statements.filter(({ kind }) => kind === "query");
  const arrays = definitions
    .flatMap(({ node, text }) =>
      node.kind === "create-table" ? node.columns.map(({ name }) => text.sql.slice(name.end, name.end + 80)) : [],
    )
    .filter((type) => ARRAY.test(type));
  const count = [
    ...parsed.diagnostics.filter((diagnostic) => isError(diagnostic) && !isIn(queries, diagnostic)),
    ...catalog.diagnostics.filter((diagnostic) => isError(diagnostic) && diagnostic.code !== "unknown-table"),
    ...(parsed.dialect === DEFAULT_DIALECT ? [...arrays, ...nullableKeys(catalog)] : []),
  ].length;
  return { count, lacksTables: catalog.diagnostics.some(({ code }) => code === "unknown-table") };
}

/** A file in its two readings. */
export class Readings {
  /** All of it as the schema's own database reads it. */
  readonly native: ParsedFile;
  /** Whether its CREATE statements are in the default dialect, and so become declarations. */
  isPortable: boolean;
  readonly needsOtherTables: boolean;

  constructor(
    private readonly portable: ParsedFile,
    text: string,
    dialect: DialectName,
    options: Options,
  ) {
    // Its imports have been followed already.
    this.native = { ...parseFile(text, dialect), imports: portable.imports };
    const { count, lacksTables } = mistakesIn(portable, options);
    this.isPortable = count === 0 || count <= mistakesIn(this.native, options).count;
    this.needsOtherTables = lacksTables;
  }

  /** Its queries are the database's own either way. */
  get parsed(): ParsedFile {
    const { native, portable } = this;
    if (!this.isPortable) return native;
    const queries = native.statements.filter(({ kind }) => kind === "query");
    const merged = <Part extends Span>(own: readonly Part[], other: readonly Part[]): Part[] =>
      [...own.filter((part) => isIn(queries, part)), ...other.filter((part) => !isIn(queries, part))].sort(
        (a, b) => a.start - b.start,
      );
    return {
      ...native,
      statements: [...queries, ...definitionsIn(portable)].sort((a, b) => a.start - b.start),
      references: merged(native.references, portable.references),
      keywords: merged(native.keywords, portable.keywords),
      diagnostics: merged(native.diagnostics, portable.diagnostics),
    };
  }
}
