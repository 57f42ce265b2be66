import type ts from "typescript";
import type { Span } from "../../analyzer/index.js";
import type { Edit, Finding, Settings } from "../findings.js";
import { hasWrittenTypes } from "../injection.js";
import type { ProgramModel } from "../model.js";
import type { TemplateModel } from "../templates.js";
import type { Shape } from "../type-shapes.js";
import { membersOf, tokenOf, typeText } from "../type-text.js";
import { holesDifference, rowDifference } from "./differences.js";
import { type Expansion, questionsOf, shapesOf } from "./expansion.js";
import { Imports } from "./imports.js";
import { Speller } from "./spelling.js";

/** A change that gives a template the types that its SQL has, as in sql<Row, Params>`…`. */
export interface Annotation extends Span {
  readonly node: ts.TaggedTemplateExpression;
  /** Absent if a type can be named only through the tag, and the tag is not a name. */
  readonly text: string | undefined;
  /** What is false in the types that it replaces, if anything is. */
  readonly stale: string | undefined;
}

export interface Rewrite {
  readonly annotations: readonly Annotation[];
  /** Those that can be written, and what the imports then need. They are in order, and do not overlap. */
  readonly edits: readonly Edit[];
}

/** The changes that a file's templates need. Those with an error in their SQL are left as they are. */
export function rewriteOf(model: ProgramModel, file: ts.SourceFile, onlyWritten = false): Rewrite {
  return rewrite(model, file, templatesIn(model, file, onlyWritten));
}

/** Whether every template is to have its types written. Unless the project says, it goes by what most of them have. */
export function writesTypes(model: ProgramModel, { writtenTypes }: Settings): boolean {
  const all = model.sources.flatMap((file) => templatesIn(model, file, false));
  return writtenTypes ?? all.filter(({ node }) => hasWrittenTypes(node)).length * 2 >= Math.max(all.length, 1);
}

/** All that Keelson says of a file. Only this asks the checker for types, which is why the model does not hold it. */
export function findingsIn(model: ProgramModel, file: ts.SourceFile): Finding[] {
  const stale = templatesIn(model, file, true).flatMap((template): Finding[] => {
    const { annotations, edits } = rewrite(model, file, [template]);
    if (!annotations[0]?.stale) return [];
    const { start, end, text } = annotations[0];
    const fix = text === undefined ? undefined : { start, end, text, imports: edits.filter((own) => own.end < start) };
    return [{ file, start, end, code: "stale-types", severity: "error", message: staleMessage(annotations[0]), fix }];
  });
  return [...(model.files.get(file)?.findings ?? []), ...stale];
}

export const staleMessage = ({ stale }: Annotation): string =>
  `These written types are out of date: ${stale}. "keelson annotate" writes them again.`;

function templatesIn(model: ProgramModel, file: ts.SourceFile, onlyWritten: boolean): TemplateModel[] {
  const { JavaScriptFile } = model.host.ts.NodeFlags;
  return (model.files.get(file)?.templates ?? []).filter(
    ({ node, analysis }) => analysis?.plan && !(node.flags & JavaScriptFile) && (!onlyWritten || hasWrittenTypes(node)),
  );
}

function rewrite(model: ProgramModel, file: ts.SourceFile, templates: readonly TemplateModel[]): Rewrite {
  // A tree with gaps may have templates in the wrong places.
  if (templates.length === 0 || model.host.program.getSyntacticDiagnostics(file).length > 0)
    return { annotations: [], edits: [] };
  const imports = new Imports(model, file);
  const annotations = templates.flatMap((template) => new Annotator(model, template, imports).annotation() ?? []);
  const types = annotations.flatMap(({ start, end, text }) => (text === undefined ? [] : { start, end, text }));
  const edits = types.length > 0 ? [...imports.editsFor(types), ...types] : [];
  return { annotations, edits: edits.sort((a, b) => a.start - b.start || a.end - b.end) };
}

class Annotator {
  private readonly row: Shape;
  private readonly holes: readonly Shape[];
  private readonly expansion: Expansion;
  private readonly questions: readonly string[];
  private readonly speller: Speller;

  constructor(
    private readonly model: ProgramModel,
    private readonly template: TemplateModel,
    imports: Imports,
  ) {
    ({ row: this.row, holes: this.holes } = shapesOf(model, template));
    this.expansion = model.host.expand(model, template);
    this.questions = questionsOf(model, template).map((shape) => JSON.stringify(shape));
    this.speller = new Speller(model, template, imports, this.expansion.checker, this.typeOf, this.givenColumns());
  }

  annotation(): Annotation | undefined {
    const { holes, speller } = this;
    const { node } = this.template;
    const { checker } = this.expansion;
    const { ts } = this.model.host;
    const written = (row: string, values: string | undefined): string | undefined =>
      speller.lacksName ? undefined : `<${row}${values ? `, ${values}` : ""}>`;
    if (!hasWrittenTypes(node)) {
      const end = node.template.pos;
      return { node, start: end, end, text: written(typeText(this.row, speller), this.holesText()), stale: undefined };
    }

    const [rowNode, holesNode] = node.typeArguments!;
    const [given, tuple] = this.expansion.written.map((own) => checker.getTypeFromTypeNode(own));
    const [row, values] = [this.typeOf(this.row), holes.map(this.typeOf)];
    // Whoever writes `any` or a record has chosen to have no types.
    const isOpen = ({ flags }: ts.Type): boolean =>
      !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter));
    if (!given || isOpen(given)) return undefined;
    if (given.getStringIndexType() && !row.getStringIndexType()) return undefined;
    const listed =
      tuple && checker.isTupleType(tuple) ? checker.getTypeArguments(tuple as ts.TypeReference) : undefined;

    const rowFault = tokenOf(this.row) === "record" ? undefined : rowDifference({ ts, checker }, given, row);
    const holesFault = listed && holesDifference(checker, listed, values);
    const redoHoles = holesFault ?? (listed ? this.hasGrown(listed, values) : !holesNode && holes.length > 0);
    if (!rowFault && !redoHoles) return undefined;
    return {
      node,
      start: node.typeArguments!.pos - 1,
      end: node.template.pos,
      text: written(
        rowFault ? typeText(this.row, speller) : rowNode!.getText(),
        redoHoles ? this.holesText() : holesNode?.getText(),
      ),
      stale: rowFault ?? holesFault,
    };
  }

  private readonly typeOf = (shape: Shape): ts.Type =>
    this.expansion.typeAt(this.questions.indexOf(JSON.stringify(shape)));

  /** Whether a hole takes more than is written, so that a compiler without the plugin would refuse a good value. */
  private hasGrown(listed: readonly ts.Type[], inferred: readonly ts.Type[]): boolean {
    const { checker } = this.expansion;
    return this.holes.some((shape, at) => {
      const members = membersOf(shape);
      if (tokenOf(members.get("~is")) !== "in" || this.holdsStatement(at)) {
        // Where any value will do, a narrower type is the user's own word.
        const isLoose = shape === "unknown" || /"token":"(value|defined)"/.test(JSON.stringify(shape));
        return !isLoose && !checker.isTypeAssignableTo(inferred[at]!, listed[at]!);
      }
      const given = listed[at]!.getNumberIndexType();
      return !!given && !checker.isTypeAssignableTo(this.typeOf(members.get("~of")!), given);
    });
  }

  private holdsStatement(hole: number): boolean {
    const { checker, holes } = this.expansion;
    const type = checker.getTypeAtLocation(holes[hole]!);
    return (type.isUnion() ? type.types : [type]).some((part) => part.getProperty("~row"));
  }

  /** What is written for each of the row's columns. */
  private givenColumns(): Map<string, string> {
    const { ts } = this.model.host;
    const { node } = this.template;
    const [row] = hasWrittenTypes(node) ? node.typeArguments! : [];
    const parts = !row ? [] : ts.isIntersectionTypeNode(row) ? [...row.types] : [row];
    const members = parts.flatMap((part) => (ts.isTypeLiteralNode(part) ? [...part.members] : []));
    return new Map(
      members
        .filter(ts.isPropertySignature)
        .flatMap(({ name, type }) => (type && "text" in name ? [[name.text, type.getText()] as const] : [])),
    );
  }

  private holesText(): string | undefined {
    const { library, table, declared } = this.speller;
    const texts = this.holes.map((shape, at) => {
      const takesStatement = tokenOf(membersOf(shape).get("~is")) === "in" && this.holdsStatement(at);
      return typeText(shape, { library, table, declared, takesStatement });
    });
    return texts.length > 0 ? `[${texts.join(", ")}]` : undefined;
  }
}
