import type ts from "typescript";
import type { Span } from "../analyzer/index.js";
import type { Syntax } from "./typescript.js";

const ESCAPE = /\r\n?|\\(?:\r\n|u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|0\d|[^])/g;
const INVALID_ESCAPE = /^\\([ux1-9]|0\d)$/;
const LINE_CONTINUATION = /^\\[\r\n\u2028\u2029]/;

/** The text of a template, with a "?" for each hole, and the one map from offsets in it to places in the source. */
export class TemplateText {
  readonly parts: readonly string[];
  readonly holes: readonly ts.Expression[];
  private readonly pieces: readonly ts.TemplateLiteralLikeNode[];
  private layout: { units: Span[]; invalidEscape: Span | undefined } | undefined;

  constructor(
    private readonly ts: Syntax,
    private readonly node: ts.TemplateLiteral,
  ) {
    const spans = ts.isTemplateExpression(node) ? node.templateSpans : [];
    this.pieces = [ts.isTemplateExpression(node) ? node.head : node, ...spans.map((span) => span.literal)];
    this.parts = this.pieces.map((piece) => piece.text);
    this.holes = spans.map((span) => span.expression);
  }

  /** Where the text between the holes is, without the backticks and brackets. */
  get contents(): Span[] {
    return this.pieces.map((piece) => this.contentOf(piece));
  }

  /** An escape that leaves a tag without any text, such as \1. */
  get invalidEscape(): Span | undefined {
    return this.parts.some((part) => part.includes("\\")) ? this.measure().invalidEscape : undefined;
  }

  /** A span of the SQL as a span of the source file. */
  toSource({ start, end }: Span): Span {
    const { units } = this.measure();
    const last = this.contentOf(this.pieces.at(-1)!).end;
    const from = units[start]?.start ?? last;
    return { start: from, end: end > start ? (units[end - 1]?.end ?? last) : from };
  }

  /** The offset in the SQL of a place in the source file, unless that is outside the template or inside a hole. */
  toSql(position: number): number | undefined {
    const inside = this.pieces.some(
      (piece) => position >= this.contentOf(piece).start && position <= this.contentOf(piece).end,
    );
    if (!inside) return undefined;
    const { units } = this.measure();
    const offset = units.findIndex((unit) => unit.end > position);
    return offset < 0 ? units.length : offset;
  }

  /** SQL as it must be written inside this template. Each "?" outside a string stands for the next hole in `span`. */
  toTemplate(sql: string, span: Span): string {
    const { text } = this.node.getSourceFile();
    const holes = this.pieces
      .slice(1)
      .map((piece, index) => ({ start: this.contentOf(this.pieces[index]!).end, end: this.contentOf(piece).start }))
      .filter((hole) => hole.start >= span.start && hole.end <= span.end);
    return sql.replace(/[\\`]|\$(?=\{)/g, "\\$&").replace(/'[^']*'|\?/g, (match) => {
      const hole = match === "?" ? holes.shift() : undefined;
      return hole ? text.slice(hole.start, hole.end) : match;
    });
  }

  private contentOf(piece: ts.TemplateLiteralLikeNode): Span {
    const last = this.ts.isTemplateTail(piece) || this.ts.isNoSubstitutionTemplateLiteral(piece);
    const start = piece.getStart() + 1;
    if (!last) return { start, end: piece.end - 2 };
    // Only the end of the file can cut a template short.
    const { text } = this.node.getSourceFile();
    const isClosed = piece.end < text.length || /(?<!\\)(\\\\)*`$/.test(text.slice(start));
    return { start, end: piece.end - (isClosed ? 1 : 0) };
  }

  /** Finds the source of each UTF-16 unit of the SQL. Only templates with something to report pay for this. */
  private measure(): NonNullable<TemplateText["layout"]> {
    if (this.layout) return this.layout;
    const { text } = this.node.getSourceFile();
    const units: Span[] = [];
    let invalidEscape: Span | undefined;
    let at = this.contentOf(this.pieces[0]!).start;
    const copyTo = (end: number): void => {
      for (; at < end; at++) units.push({ start: at, end: at + 1 });
    };
    for (const piece of this.pieces) {
      const { start, end } = this.contentOf(piece);
      if (start > at) units.push({ start: at, end: start });
      at = start;
      for (const { 0: escape, index } of text.slice(start, end).matchAll(ESCAPE)) {
        copyTo(start + index);
        const span = { start: at, end: at + escape.length };
        if (INVALID_ESCAPE.test(escape)) invalidEscape ??= span;
        if (!LINE_CONTINUATION.test(escape)) units.push(span);
        if (escape.startsWith("\\u{") && parseInt(escape.slice(3), 16) > 0xffff) units.push(span);
        at = span.end;
      }
      copyTo(end);
    }
    return (this.layout = { units, invalidEscape });
  }
}
