import type ts from "typescript";
import type * as Sync from "typescript-7/sync";
import { hasWrittenTypes } from "../../injection.js";
import type { ProgramModel } from "../../model.js";
import { shapeText } from "../../overlay.js";
import { candidatesIn } from "../../scan.js";
import { type Expansion, probeOf, questionsOf } from "../../written/expansion.js";
import { CheckerAdapter } from "./checker.js";
import type { NativeHost } from "./host.js";

/**
 * A copy of a program in which each template starts with one more hole: its own tag, given the shapes that are asked about.
 * There the tag is in scope, and so are the types that the template has written on it.
 */
export class Expansions {
  private readonly project: Sync.Project;
  private readonly adapter: CheckerAdapter;
  /** Where each template ends in the copy. */
  private readonly ends = new Map<ts.Node, number>();

  constructor(
    private readonly host: NativeHost,
    private readonly model: ProgramModel,
  ) {
    const texts = [...model.files.keys()].map((file) => [file.fileName, this.textOf(file)] as const);
    this.project = host.derive(new Map(texts));
    this.adapter = new CheckerAdapter(host.compiler, this.project);
  }

  of(original: ts.TaggedTemplateExpression): Expansion {
    const { checker } = this.adapter;
    const file = this.project.program.getSourceFile(original.getSourceFile().fileName) as unknown as ts.SourceFile;
    const node = candidatesIn(this.host.ts, file).templates.find(({ end }) => end === this.ends.get(original))!;
    const [probe, ...holes] = (node.template as ts.TemplateExpression).templateSpans.map((span) => span.expression);
    const [signature] = checker.getTypeAtLocation(probe!).getNonNullableType().getCallSignatures();
    return {
      checker,
      written: hasWrittenTypes(original) ? node.typeArguments! : [],
      holes,
      typeAt: (at) => signature?.getTypeParameterAtPosition(at + 1) ?? checker.getAnyType(),
    };
  }

  private textOf(file: ts.SourceFile): string {
    const { model } = this;
    const { templates, shapes } = model.files.get(file)!;
    const asked = templates.filter(({ analysis }) => analysis?.plan);
    const insertions = [
      ...[...shapes].map(([node, shape]) => ({ at: node.template.pos, text: `<${shapeText(shape)}>` })),
      ...asked.map((template) => ({
        at: template.node.template.getStart() + 1,
        text: `\${(${template.node.tag.getText()})<${shapeText(probeOf(questionsOf(model, template)))}>}`,
      })),
    ].sort((a, b) => a.at - b.at);
    const ends = asked.map(({ node }) => node).sort((a, b) => a.end - b.end);
    let [text, copied, next] = ["", 0, 0];
    for (const { at, text: inserted } of [...insertions, { at: file.text.length, text: "" }]) {
      for (let node; (node = ends[next]) && node.end <= at; next++)
        this.ends.set(node, node.end + text.length - copied);
      text += file.text.slice(copied, at) + inserted;
      copied = at;
    }
    return text;
  }
}
