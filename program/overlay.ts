import type ts from "typescript";
import type { Span } from "../analyzer/index.js";
import { KeelsonError } from "../runtime/tables/index.js";
import type { ProgramModel } from "./model.js";
import { TemplateText } from "./template-text.js";
import type { Shape } from "./type-shapes.js";

// TypeScript 7 is handed text, not trees. The checker ignores a template's text, so the name of its type is written over
// that, and declared after the end of the file. No offset and no line break moves, so no position needs mapping.

/** A file's text with the types of its templates in it. */
export interface Overlay {
  readonly text: string;
  /** The ranges of the file whose text is different, in order. */
  readonly spans: readonly Span[];
  /** The file's own length. What comes after it declares the types. */
  readonly length: number;
  /** The template behind each name that it declares. */
  readonly templates: ReadonlyMap<string, ts.TaggedTemplateExpression>;
}

/** Letters of one UTF-16 unit that programs do not use: CJK's first extension. */
const [FIRST_NAME, LAST_NAME] = [0x3400, 0x4dbf];
const NOT_A_BREAK = /[^\r\n\u2028\u2029]/g;

/** A shape as the type argument that a tag expands. */
export function shapeText(shape: Shape): string {
  if (typeof shape === "string") return shape;
  if ("token" in shape) return JSON.stringify(shape.token);
  if ("union" in shape) return shape.union.map(shapeText).join(" | ");
  if ("tuple" in shape) return `[${shape.tuple.map(shapeText).join(", ")}]`;
  return `{ ${shape.members.map(([key, member]) => `${JSON.stringify(key)}: ${shapeText(member)}`).join("; ")} }`;
}

/** Nothing for a file in which no template needs a type. With `shares`, templates of one shape have one type. */
export function overlayOf(model: ProgramModel, file: ts.SourceFile, shares = true): Overlay | undefined {
  const shapes = model.files.get(file)?.shapes;
  if (!shapes?.size) return undefined;
  const { text } = file;
  const declarations = new Declarations(file, shares);
  const changes: (Span & { readonly marks: string })[] = [];
  for (const [node, shape] of shapes) {
    const pieces = new TemplateText(model.host.ts, node.template).contents;
    const [head = { start: node.end, end: node.end }] = pieces;
    const last = pieces.at(-1) ?? head;
    if ((text.slice(head.start, head.end).match(NOT_A_BREAK)?.length ?? 0) >= "<X>".length) {
      changes.push({ start: head.start - 1, end: head.end, marks: `<${declarations.type(node, shape)}>\`` });
    } else if (pieces.length > 1 && last.end < node.end) {
      // There is no room for a type argument before the first hole, but there is always room for a call's first argument.
      changes.push({ start: head.start - 1, end: head.end + 2, marks: `(${declarations.strings(node, shape)},` });
      for (const { start, end } of pieces.slice(1, -1)) changes.push({ start: start - 1, end: end + 2, marks: "," });
      changes.push({ start: last.start - 1, end: node.end, marks: ")" });
    }
  }
  changes.sort((a, b) => a.start - b.start);
  let [overlaid, at] = ["", 0];
  for (const { start, end, marks } of changes) {
    // A call must end where the template did.
    let next = marks === ")" ? 1 - (text.slice(start, end).match(NOT_A_BREAK)?.length ?? 0) : 0;
    overlaid += text.slice(at, start) + text.slice(start, end).replace(NOT_A_BREAK, () => marks[next++] ?? " ");
    at = end;
  }
  return {
    text: `${overlaid}${text.slice(at)}\n;${declarations.text}`,
    spans: changes.map(({ start, end }) => ({ start, end })),
    length: text.length,
    templates: declarations.templates,
  };
}

/** Gives each template a name of its own, which the file does not hold. */
class Declarations {
  text = "";
  readonly templates = new Map<string, ts.TaggedTemplateExpression>();
  private readonly types = new Map<string, string>();
  private readonly taken: ReadonlySet<string>;
  private next = FIRST_NAME;

  constructor(
    private readonly file: ts.SourceFile,
    private readonly shares: boolean,
  ) {
    this.taken = new Set(file.text.match(/[\u3400-\u4dbf]/g));
  }

  type(node: ts.TaggedTemplateExpression, shape: Shape): string {
    const text = shapeText(shape);
    // The checker expands a type once, but two that are spelled alike twice.
    const same = this.types.get(text);
    const name = this.declare(node, "type", ` = ${same ?? text}`);
    if (this.shares && !same) this.types.set(text, name);
    return name;
  }

  strings(node: ts.TaggedTemplateExpression, shape: Shape): string {
    return this.declare(node, "declare const", `: TemplateStringsArray & { "~types": ${shapeText(shape)} }`);
  }

  private declare(node: ts.TaggedTemplateExpression, keyword: string, rest: string): string {
    while (this.taken.has(String.fromCharCode(this.next))) this.next++;
    if (this.next > LAST_NAME)
      throw new KeelsonError(
        "too-large",
        `${this.file.fileName} has more than ${this.templates.size} templates. Split it.`,
      );
    const name = String.fromCharCode(this.next++);
    this.templates.set(name, node);
    this.text += `${keyword} ${name}${rest};\n`;
    return name;
  }
}
