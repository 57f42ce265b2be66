import type ts from "typescript";
import { parse } from "../../analyzer/dialects/index.js";
import type { Span } from "../../analyzer/index.js";
import type { NameTrace } from "../../analyzer/resolve/index.js";
import type { Script } from "../../analyzer/syntax/index.js";
import type { SchemaContents, TemplateModel } from "../../program/index.js";

/** A range of a source file. */
export interface Location extends Span {
  readonly file: ts.SourceFile;
}

export interface DocumentOrigin {
  readonly contents: SchemaContents;
  /** Set for a statement with holes: its text between them. Other documents hold CREATE statements. */
  readonly parts?: readonly string[];
  /** Set for an `sql` template. */
  readonly template?: TemplateModel;
  readonly inspect: (script: Script) => NameTrace;
  /** Where a span was typed. Most of a declared table's CREATE text never was. */
  readonly written: (span: Span) => Location | undefined;
}

/** One text of SQL, with what the analyzer makes of it. */
export class SqlDocument {
  private seen: NameTrace | undefined;

  constructor(
    readonly origin: DocumentOrigin,
    readonly script: Script,
  ) {}

  get trace(): NameTrace {
    return (this.seen ??= this.origin.inspect(this.script));
  }

  textOf({ start, end }: Span): string {
    return this.script.sql.slice(start, end);
  }

  /** What it would be after an edit that touches no hole. */
  edited({ start, end }: Span, text: string): SqlDocument {
    let at = -1;
    const holes = (this.origin.parts?.slice(0, -1) ?? [])
      .map((part) => (at += part.length + 1))
      .map((hole) => (hole < end ? hole : hole + text.length - (end - start)));
    const { sql } = this.script;
    return new SqlDocument(
      this.origin,
      parse(sql.slice(0, start) + text + sql.slice(end), holes, this.script.isExpression, this.script.dialect),
    );
  }
}

export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export function locationOf(node: ts.Node): Location {
  return { file: node.getSourceFile(), start: node.getStart(), end: node.end };
}

/** A string literal without its quotes, or a whole name. */
export function nameLocation(node: ts.Node): Location {
  const { file, start, end } = locationOf(node);
  return /["'`]/.test(file.text[start] ?? "") ? { file, start: start + 1, end: end - 1 } : { file, start, end };
}

export const keyOfLocation = ({ file, start }: Location): string => `${file.fileName}:${start}`;

/** Leaves out each location that starts where an earlier one does. */
export function distinct<T extends Location>(locations: readonly T[]): T[] {
  const seen = new Set<string>();
  return locations.filter((location) => seen.size < seen.add(keyOfLocation(location)).size);
}
