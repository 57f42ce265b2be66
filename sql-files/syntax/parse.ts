import { Reporter } from "../../analyzer/diagnostics.js";
import { DEFAULT_DIALECT } from "../../analyzer/dialect-names.js";
import { DIALECTS } from "../../analyzer/dialects/index.js";
import type { DialectName, Span } from "../../analyzer/index.js";
import type { Token } from "../../analyzer/syntax/index.js";
import { QUERY_WORDS } from "../../analyzer/syntax/parse-write.js";
import { definitionOf, readDefinition } from "./definitions.js";
import { FileText } from "./file-text.js";
import type { Definition, Import, ParsedFile, Query } from "./model.js";
import { headerEnd, readQuery } from "./queries.js";
import { type Notes, Reader, wordOf } from "./reader.js";

/** What a script says to the database that runs it, and which declares nothing. */
const CHORES = new Set(["PRAGMA", "BEGIN", "COMMIT", "END", "ANALYZE", "VACUUM"]);

/** Its tokens take up to a hundred times the memory of its text. */
const MAX_LENGTH = 10_000_000;

/** Reads any text. A statement that is wrong costs no other. */
export function parseFile(source: string, dialect: DialectName = DEFAULT_DIALECT): ParsedFile {
  if (source.length <= MAX_LENGTH) return new FileParser(source, dialect).run();
  const reporter = new Reporter();
  const advice = 'If it holds rows, leave it out with the plugin\'s "sqlFiles".';
  const message = `This file has more than ${MAX_LENGTH.toLocaleString("en-US")} characters. ${advice}`;
  reporter.report("too-deep", { start: 0, end: 0 }, message);
  return { ...new FileParser("", dialect).run(), diagnostics: reporter.diagnostics };
}

class FileParser {
  private readonly notes: Notes;
  private readonly tokens: readonly Token[];
  private readonly comments: readonly Span[];
  private readonly imports: Import[] = [];
  private readonly statements: (Definition | Query)[] = [];
  /** Between BEGIN and COMMIT, which is where a dump has its rows. */
  private inScript = false;
  private nextComment = 0;

  constructor(
    private readonly source: string,
    dialect: DialectName,
  ) {
    const { grammar } = DIALECTS[dialect];
    this.notes = { source, dialect, reporter: new Reporter(), references: [], keywords: [] };
    const { tokens, comments } =
      grammar.tokenizeNamed?.(source, this.notes.reporter) ?? grammar.tokenize(source, this.notes.reporter);
    [this.tokens, this.comments] = [tokens.all, comments];
  }

  run(): ParsedFile {
    const { tokens, comments, imports, statements, notes } = this;
    for (let from = 0; from < tokens.length - 1;) {
      const to = this.endOf(from);
      const next = tokens[to]!;
      if (to > from) {
        const { start, comment } = this.commentsAround(from, to);
        this.read(new Reader(notes, tokens.slice(from, to), next.start), { start, end: next.start }, comment);
        if (next.key !== ";" && next.kind !== "end")
          notes.reporter.report("syntax", tokens[to - 1]!, 'Expected ";" after this.');
      }
      from = next.key === ";" ? to + 1 : to;
    }
    const { dialect, references, keywords, reporter } = notes;
    return { dialect, tokens, comments, imports, statements, references, keywords, diagnostics: reporter.diagnostics };
  }

  /** A statement ends at its semicolon, or if that is missing, at a line that can only start another. */
  private endOf(from: number): number {
    const { tokens, source } = this;
    const isTrigger = tokens[from]!.key === "CREATE" && [1, 2].some((ahead) => tokens[from + ahead]?.key === "TRIGGER");
    let inBody = false;
    for (let at = from; ; at++) {
      const token = tokens[at]!;
      if (token.kind === "end") return at;
      inBody ||= token.key === "BEGIN" && (isTrigger || tokens[at + 1]?.detail === "atomic");
      if (token.key === ";" && (!inBody || (tokens[at - 1]!.key === "END" && tokens[at - 2]!.key === ";"))) return at;
      if (at === from || !/[\n\r]/.test(source.slice(tokens[at - 1]!.end, token.start))) continue;
      const isImport = token.detail === "import" && tokens[at + 1]!.kind === "string";
      // Further in, a word before a colon is more likely a parameter that is being typed.
      const isHeader = /[\n\r]/.test(source[token.start - 1]!) && !token.key && headerEnd(tokens, at) !== undefined;
      if (token.key === "CREATE" || isImport || isHeader) return at;
    }
  }

  /** The comments that end on the line above a statement, and the one on its last line. */
  private commentsAround(from: number, to: number): { start: number; comment: string } {
    const { tokens, comments, source } = this;
    const lineEnds = (start: number, end: number): number => source.slice(start, end).split(/\r\n?|\n/).length - 1;
    const previous = tokens[from - 1]?.end;
    let { start } = tokens[from]!;
    while ((comments[this.nextComment]?.start ?? Infinity) < start) this.nextComment++;
    const own: Span[] = [];
    for (let at = this.nextComment - 1; at >= 0; at--) {
      const comment = comments[at]!;
      const isEarlier =
        previous !== undefined && (comment.start < previous || !/[\n\r]/.test(source.slice(previous, comment.start)));
      if (isEarlier || lineEnds(comment.end, start) > 1) break;
      own.push(comment);
      ({ start } = comment);
    }
    own.reverse();
    const last = tokens[tokens[to]!.key === ";" ? to : to - 1]!.end;
    while ((comments[this.nextComment]?.start ?? Infinity) < last) this.nextComment++;
    const after = comments[this.nextComment];
    if (after && /^[ \t]*$/.test(source.slice(last, after.start))) own.push(after);
    const lines = own
      .flatMap((comment) =>
        source
          .slice(comment.start, comment.end)
          .replace(/^--+|^\/\*+|\*+\/$/g, "")
          .split(/\r\n?|\n/),
      )
      .map((line) => line.replace(/^\s*\*(?=\s|$)/, "").trim())
      .filter((line) => !line.startsWith("keelson-ignore"));
    return { start, comment: lines.join("\n").trim() };
  }

  private read(r: Reader, span: Span, comment: string): void {
    const first = r.token!;
    const colon = headerEnd(r.tokens, 0);
    const add = (statement: Definition | Query | undefined): void =>
      void (statement && this.statements.push(statement));
    const refuse = (message: string): void => this.notes.reporter.report("syntax", first, message);
    if (colon !== undefined) return add(readQuery(r, colon, span, comment));
    if (first.key === "CREATE") return add(readDefinition(r, span, comment));
    if (r.accept("import")) return this.readImport(r, first);
    if (CHORES.has(first.key)) {
      if (first.key === "BEGIN" || first.key === "COMMIT" || first.key === "END") this.inScript = first.key === "BEGIN";
    } else if (this.inScript && (first.key === "INSERT" || first.key === "DELETE")) {
      add(this.virtualTableIn(r));
    } else if (QUERY_WORDS.has(first.key)) {
      refuse(
        `A query needs a name, as in "myQuery: ${first.text} …". The plugin's "sqlFiles" says which files are Keelson's.`,
      );
    } else if (first.key !== "DROP" || r.tokens[2]?.key !== "IF") {
      const changes =
        first.key === "ALTER" || first.key === "DROP" ? " A change to a table belongs in a migration." : "";
      refuse(`Expected an import, a CREATE statement or a name with a colon, but found "${first.text}".${changes}`);
    }
  }

  private readImport(r: Reader, { start }: Token): void {
    const { token } = r;
    if (token?.kind !== "string" && token?.text[0] !== '"')
      return r.expected("a path in quotes, as in import './ports.sql'");
    this.imports.push({ start, end: token.end, specifier: wordOf(token) });
    if (++r.at < r.tokens.length) r.expected('";"');
  }

  /** A dump declares a virtual table by writing its row into SQLite's own catalog. */
  private virtualTableIn(r: Reader): Definition | undefined {
    const literal = r.tokens.at(-2);
    if (!/^sqlite_(schema|master)$/.test(r.tokens[2]?.detail ?? "") || literal?.kind !== "string") return undefined;
    const { start, end } = wordOf(literal);
    const quotes = [...literal.text.slice(1, -1).matchAll(/''/g)];
    const cuts = quotes.map(({ index }) => ({ start: start + index, end: start + index + 2, text: "'" }));
    const text = new FileText(this.source, { start, end }, cuts);
    return definitionOf(r, text, { start, end, comment: "", row: undefined, results: [], columns: [] });
  }
}
