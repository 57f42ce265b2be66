import type ts from "typescript";
import type { ProgramModel } from "../program/index.js";
import { TEXT_WRITER } from "./code.js";
import { FORMAT, Printer } from "./printer.js";
import { codeOfStep, stepsIn } from "./steps.js";
import { soundContents } from "./transform.js";

/** Text to put in place of a range of a file. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * What `transformFile` does to a tree, as changes to the text, for a bundler and for TypeScript 7. They do
 * not overlap, and leave what is in a hole where it is.
 */
export function splicesFor(model: ProgramModel, source: ts.SourceFile): Splice[] {
  const { ts } = model.host;
  const file = model.files.get(source);
  const printer = new Printer(TEXT_WRITER);
  const splices: Splice[] = [];
  const splice = (start: number, end: number, text: string): void => void splices.push({ start, end, text });

  for (const call of stepsIn(model, source))
    splice(call.arguments[1]!.end, call.end, `, ${JSON.stringify(codeOfStep(ts, call))})`);
  if (!file) return splices;
  for (const [{ tag, end }, text] of file.ddl) splice(tag.end, end, `.compiled(${FORMAT}, ${printer.data(text)})`);

  let stem = "plan_";
  while (source.text.includes(stem)) stem += "_";
  const names: string[] = [];
  for (const { node, analysis } of file.templates) {
    if (!analysis?.plan) continue;
    const name = `${stem}${names.length + 1}`;
    names.push(name);
    const head = `.compiled(${name} || (${name} = ${printer.plan(analysis.plan)}), [`;
    const holes = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
    let [from, before] = [node.tag.end, head];
    for (const [at, { expression }] of holes.entries()) {
      const hasComma = ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
      splice(from, expression.getStart(), `${before}${at > 0 ? ", " : ""}${hasComma ? "(" : ""}`);
      [from, before] = [expression.end, hasComma ? ")" : ""];
    }
    splice(from, node.end, `${before}])`);
  }
  if (names.length > 0) splice(source.end, source.end, `\nvar ${names.join(", ")};\n`);

  for (const schema of file.schemas) {
    const contents = soundContents(schema);
    const given = schema.call.arguments;
    if (!contents || given.length === 0) continue;
    splice(given.at(-1)!.end, schema.call.end, `${given.length < 2 ? ", void 0" : ""}, ${printer.schema(contents)})`);
  }
  return splices;
}
