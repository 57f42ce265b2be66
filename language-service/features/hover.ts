import type ts from "typescript";
import { codeSpan } from "../../program/index.js";
import { commentOf, describe, type Description, paragraphs, sqlBlock, typeText } from "../sql/describe.js";
import { type Location, locationOf, touches } from "../sql/document.js";
import { signaturesOf, signatureText } from "../sql/functions.js";
import { useAt } from "../sql/uses.js";
import type { ReadableSpot, Workspace } from "../sql/workspace.js";
import type { Target } from "./target.js";

export interface Hover extends Description {
  readonly at: Location;
}

export function hoverInSql(w: Workspace, spot: ReadableSpot): Hover | undefined {
  const { document, offset } = spot;
  const { contents, written } = document.origin;
  const mention = document.trace.mentions.find(({ name }) => touches(name, offset));
  if (mention?.role === "function") {
    const signatures = signaturesOf(contents.catalog, mention.name.folded);
    const at = written(mention.name);
    const title = signatures.map((signature) => `(function) ${signatureText(signature)}`).join("\n");
    return at && signatures[0] && { at, title, text: signatures[0].text };
  }
  const use = useAt(w, spot);
  const at = use && written(use.name);
  if (!at) return undefined;
  const { title, text } = describe(w, use.entities[0]!);
  // A join or a WHERE may give it another type here than it has in its table.
  const type = mention?.role === "operand" && document.trace.typings.get(mention.r)?.expressions.get(mention.reference);
  const here = type && typeText(w, contents, type);
  return { at, title, text: paragraphs(text, here && !title.endsWith(`: ${here}`) && `Here it is ${codeSpan(here)}.`) };
}

/** The template whose tag ends in the name at a position. */
export function tagAt(w: Workspace, file: ts.SourceFile, position: number): ts.TaggedTemplateExpression | undefined {
  const { ts } = w.host;
  return w.model.files.get(file)?.templates.find(({ node: { tag } }) => {
    const name = ts.isPropertyAccessExpression(tag) ? tag.name : tag;
    return position >= name.pos && position <= name.end && position >= name.getStart();
  })?.node;
}

/** The types of a template's holes, as TypeScript checks them. */
export function holeTypes(
  { host: { ts }, typed: { checker } }: Workspace,
  node: ts.TaggedTemplateExpression,
): string[] {
  const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
  const signature = checker.getResolvedSignature(node);
  return spans.map(({ expression }, index) => {
    const type = signature ? checker.typeToString(signature.getTypeParameterAtPosition(index + 1), node) : "unknown";
    const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    return `${ts.isIdentifier(name) && name.text ? name.text : `hole${index + 1}`}: ${type}`;
  });
}

export function hoverOnTag(w: Workspace, node: ts.TaggedTemplateExpression): Hover {
  const { ts } = w.host;
  const { checker } = w.typed;
  const symbol = checker.getTypeAtLocation(node).getProperty("~row");
  const row = symbol
    ? checker.typeToString(checker.getTypeOfSymbol(symbol), node, ts.TypeFormatFlags.NoTruncation)
    : "unknown";
  const spread = row.length > 60 ? indented(row) : row;
  const sql = w.model.templates.get(node)?.analysis?.plan?.sql;
  return {
    at: locationOf(ts.isPropertyAccessExpression(node.tag) ? node.tag.name : node.tag),
    title: `type Row = ${spread}\ntype Parameters = [${holeTypes(w, node).join(", ")}]`,
    text: sql ? sqlBlock(sql) : "",
  };
}

/** An object type with a line for each member. */
function indented(type: string): string {
  let depth = 0;
  return type.replace(/"(?:[^"\\]|\\.)*"|\{ |; \}|; /g, (part) => {
    if (part.startsWith('"')) return part;
    depth += part === "{ " ? 1 : part === "; }" ? -1 : 0;
    return `${part[0]}\n${"    ".repeat(depth)}${part.slice(2)}`;
  });
}

/** A row's key has no declaration for TypeScript to take a doc comment from. */
export function commentOnKey(w: Workspace, { property, entities }: Target): string {
  return property?.keys.some(({ result }) => result) ? commentOf(w, entities[0]!) : "";
}
