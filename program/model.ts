import type ts from "typescript";
import { ddl, type DdlText, type DialectName } from "../runtime/tables/index.js";
import { unaffectedFiles } from "./changes.js";
import { inEachDialect } from "./dialects.js";
import { PreviousAnalysis } from "./earlier.js";
import { declarationFileOf } from "./embedded/index.js";
import { embeddedSchemas, inReader, unreadDeclarationFiles } from "./embedded/uses.js";
import { Evaluator, SCHEMA_FUNCTION, Stuck, TagValue } from "./evaluate/index.js";
import { faultMessage, type Finding, findingAt } from "./findings.js";
import type { History } from "./history.js";
import { type ImportEnding, importEndingOf } from "./import-style.js";
import { hasWrittenTypes } from "./injection.js";
import { Library } from "./library.js";
import { mismatchedReferences } from "./reference-types.js";
import { candidatesIn, namesOf } from "./scan.js";
import { readSchema, type SchemaModel, skippedTables } from "./schemas.js";
import { readTemplate, type TemplateLookup, type TemplateModel } from "./templates.js";
import { type Shape, ShapeMaker } from "./type-shapes.js";
import type { Host, Typed } from "./typescript.js";
import { unusedStatement } from "./unused-statements.js";

/** What one source file holds. */
export interface FileModel {
  readonly schemas: SchemaModel[];
  readonly templates: TemplateModel[];
  /** Each `ddl` template with its text. */
  readonly ddl: Map<ts.TaggedTemplateExpression, string>;
  /** The type argument of each template that was given one. */
  readonly shapes: Map<ts.TaggedTemplateExpression, Shape>;
  readonly findings: Finding[];
}

/** What reading one file found. Its findings may lie in the files that it imports. */
interface Reading extends FileModel {
  /** What gives each template its type again. */
  readonly attached: Map<ts.TaggedTemplateExpression, () => void>;
  /** False if it depends on more than the file and its imports. */
  lasting: boolean;
}

/** ModuleResolutionKind.Bundler, in every version. */
const BUNDLER_RESOLUTION = 100;

const emptyFile = (): FileModel => ({ schemas: [], templates: [], ddl: new Map(), shapes: new Map(), findings: [] });

/** The schemas and templates of one program. The build and the editor share it, so they cannot disagree. */
export class ProgramModel {
  readonly files = new Map<ts.SourceFile, FileModel>();
  readonly evaluator: Evaluator;
  readonly schemas = new Map<ts.CallExpression, SchemaModel>();
  readonly templates = new Map<ts.TaggedTemplateExpression, TemplateModel>();
  /** The files that are the project's own source. */
  readonly sources: readonly ts.SourceFile[];
  private readonly readings = new Map<ts.SourceFile, Reading>();
  private readonly unfinished = new Set<ts.Node>();
  private readonly makers = new Map<SchemaModel, ShapeMaker>();
  private ending: ImportEnding | undefined;
  private earlier = new PreviousAnalysis();

  constructor(
    readonly host: Host,
    previous: ProgramModel | undefined,
  ) {
    const { program } = host;
    this.evaluator = new Evaluator(host, new Library(host));
    // Another package of a workspace is reached through node_modules, but its real path lies outside.
    const isInstalled = (file: ts.SourceFile): boolean =>
      file.fileName.includes("/node_modules/") && program.isSourceFileFromExternalLibrary(file);
    this.sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile && !isInstalled(file));
    if (previous) this.carryOver(previous);
    this.readFiles(this.sources.filter((file) => !this.readings.has(file)));
    // Kept, it would keep every program that came before.
    this.earlier = new PreviousAnalysis();
    this.gather();
  }

  /** Projects in one editor share source files, so another model may have put its own types there. */
  reattach(): void {
    for (const { attached } of this.readings.values()) attached.forEach((attach) => attach());
  }

  /** The program as its templates' types make it. */
  get typed(): Typed {
    return this.host.typed(this);
  }

  /** How the project ends the paths of its own imports. */
  get importEnding(): ImportEnding {
    const options = this.host.program.getCompilerOptions();
    const isBundled = Number(options.moduleResolution) === BUNDLER_RESOLUTION;
    // A framework writes files of its own into a folder such as .next, in a style that its bundler may not accept.
    const written = this.sources.filter(({ fileName }) => !/(^|\/)\./.test(fileName.replace(this.folder, "")));
    const texts = written.map(({ text }) => text);
    return (this.ending ??= importEndingOf(texts, { ...options, isBundled }));
  }

  /** What it has read that the compiler has not. */
  get histories(): History[] {
    const all = [...this.schemas.values()].flatMap((schema) => [schema, ...(schema.others ?? [])]);
    return all.flatMap(({ history }) => history ?? []);
  }

  hasOutdatedHistory(): boolean {
    return this.histories.some((history) => history.isOutdated());
  }

  /** Whether a file is one of the project's own, and so may be imported by its path. */
  owns(file: ts.SourceFile): boolean {
    const isOutside = !file.fileName.startsWith(this.folder) || this.host.program.isSourceFileFromExternalLibrary(file);
    return this.sources.includes(file) && !isOutside;
  }

  private get folder(): string {
    const { configFilePath } = this.host.program.getCompilerOptions();
    return typeof configFilePath === "string" ? configFilePath.replace(/[^/]*$/, "") : "";
  }

  /** A template's types. After an error the row is `any`, so that its uses add no errors of their own. */
  shapeOf({ analysis, schema }: TemplateModel): Shape {
    return analysis?.plan ? this.makerOf(schema).template(analysis.plan, analysis.holes) : "any";
  }

  private carryOver(previous: ProgramModel): void {
    const unaffected = previous.hasOutdatedHistory() ? new Set() : unaffectedFiles(previous.host, this.host);
    const outdated: Reading[] = [];
    for (const [file, reading] of previous.readings) {
      if (!unaffected.has(declarationFileOf(file) ?? file) || !reading.lasting) {
        outdated.push(reading);
        continue;
      }
      this.readings.set(file, reading);
      for (const schema of reading.schemas) this.schemas.set(schema.call, schema);
      for (const template of reading.templates) this.templates.set(template.node, template);
    }
    this.reattach();
    this.earlier = new PreviousAnalysis(
      outdated.flatMap(({ schemas }) => schemas),
      outdated.flatMap(({ templates }) => templates),
    );
  }

  private readFiles(files: readonly ts.SourceFile[]): void {
    const { library } = this.evaluator;
    const kept = new Set(this.schemas.values());
    const found = files.map((file) => candidatesIn(this.host.ts, file));
    const templates = found.flatMap((candidates) => candidates.templates);
    for (const file of files) this.readingOf(file);
    for (const node of templates) this.give(node, undefined);
    if (!library.isPresent) return;

    this.host.lookAhead?.(found.flatMap((candidates) => namesOf(this.host.ts, candidates)));
    for (const call of found.flatMap((candidates) => candidates.calls)) {
      this.guard(call, () => {
        if (library.mayName(call.expression, "schema") && this.evaluator.attempt(call.expression) === SCHEMA_FUNCTION)
          this.schemaAt(call);
      });
    }
    // The checker remembers its answers, so it is asked nothing until every tag that can be followed by name is done.
    const unfollowed = templates.filter((node) => this.guard(node, () => this.readByName(node)) === false);
    for (const node of unfollowed) this.guard(node, () => this.readByType(node));
    for (const schema of this.schemas.values()) {
      if (kept.has(schema)) continue;
      this.guard(schema.call, () =>
        this.report(schema.call, [
          ...skippedTables(this.evaluator, schema),
          ...mismatchedReferences(this.host, schema),
        ]),
      );
    }
    for (const node of found.flatMap((candidates) => candidates.idle)) {
      // A template that is still being written has findings enough.
      if (this.templates.get(node as ts.TaggedTemplateExpression)?.findings.some(({ severity }) => severity !== "hint"))
        continue;
      this.guard(node, () => this.report(node, unusedStatement(this.evaluator, node)));
    }
  }

  /** Moves each finding to the file that it lies in. */
  private gather(): void {
    for (const [file, { schemas, templates, ddl, shapes }] of this.readings) {
      if (schemas.length + templates.length + ddl.size > 0 && !declarationFileOf(file))
        this.files.set(file, { schemas, templates, ddl, shapes, findings: [] });
    }
    for (const finding of [...this.readings.values()].flatMap(({ findings }) => findings)) {
      if (declarationFileOf(finding.file)) continue;
      if (!this.files.has(finding.file)) this.files.set(finding.file, emptyFile());
      const known = this.files.get(finding.file)!.findings;
      // A table may be in several schemas.
      if (!known.some(({ start, message }) => start === finding.start && message === finding.message))
        known.push(finding);
    }
  }

  private readingOf(node: ts.Node): Reading {
    const file = node.getSourceFile();
    let reading = this.readings.get(file);
    if (!reading) this.readings.set(file, (reading = { ...emptyFile(), attached: new Map(), lasting: true }));
    return reading;
  }

  private report(reader: ts.Expression, findings: readonly Finding[]): void {
    this.readingOf(reader).findings.push(...findings.flatMap((finding) => inReader(reader, finding)));
  }

  private guard<T>(node: ts.Expression, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (this.host.interrupts(error)) throw error;
      const { ts } = this.host;
      const head = ts.isTaggedTemplateExpression(node) ? node.tag : ts.isCallExpression(node) ? node.expression : node;
      this.report(node, [
        error instanceof Stuck ? error.finding : findingAt(head, "plugin-fault", faultMessage(error)),
      ]);
      return undefined;
    }
  }

  private schemaAt(call: ts.CallExpression): SchemaModel {
    let schema = this.schemas.get(call);
    if (!schema) {
      this.schemas.set(call, (schema = readSchema(this.evaluator, call, this.earlier)));
      this.readingOf(call).schemas.push(schema);
      this.report(call, schema.findings);
    }
    return schema;
  }

  /** Says whether the tag turned out to be Keelson's. */
  private readByName(node: ts.TaggedTemplateExpression): boolean {
    if (this.templates.has(node)) return true;
    const { evaluator } = this;
    const tag = evaluator.attempt(node.tag);
    if (tag instanceof TagValue) this.read(node, this.schemaAt(tag.schema), tag.isExpression, tag.only);
    if (tag === ddl) this.readingOf(node).ddl.set(node, (evaluator.evaluate(node, evaluator.globals) as DdlText).text);
    return tag instanceof TagValue || tag === ddl;
  }

  /** A tag that arrives as a parameter or a field belongs to the schema whose objects its type names. */
  private readByType(node: ts.TaggedTemplateExpression): void {
    const { checker } = this.host;
    const objectsOf = (type: ts.Type): ts.Type | undefined => checker.getTypeArguments(type as ts.TypeReference)[0];
    const type = checker.getTypeAtLocation(node.tag).getNonNullableType();
    const name = this.evaluator.library.nameOf(type.getSymbol());
    if (name !== "SqlTag" && name !== "ExprTag") return;
    this.readingOf(node).lasting = false;
    const candidates = [
      ...[...this.schemas.keys()].flatMap((call) =>
        declarationFileOf(call) ? [] : { call, type: checker.getTypeAtLocation(call) },
      ),
      ...embeddedSchemas(this.evaluator),
    ];
    const [call, other] = new Set(
      candidates.flatMap((own) => (objectsOf(own.type) === objectsOf(type) ? own.call : [])),
    );
    if (call && !other) return this.read(node, this.schemaAt(call), name === "ExprTag");
    if (hasWrittenTypes(node)) return;
    const problem = other
      ? "More than one schema has this tag's tables"
      : (unreadDeclarationFiles(this.host) ??
        "The schema() call that this tag comes from is not in this program's source, or in a package built with Keelson");
    const message = `${problem}, so its template cannot be checked. To run it unchecked, write its types: sql<Row>\`…\`.`;
    this.report(node, [findingAt(node.tag, "unreadable-declaration", message)]);
  }

  private read(
    node: ts.TaggedTemplateExpression,
    schema: SchemaModel,
    isExpression: boolean,
    only?: DialectName,
  ): void {
    this.unfinished.add(node);
    const lookup: TemplateLookup = (inner) => {
      if (this.unfinished.has(inner)) return "circular";
      this.readByName(inner);
      return this.templates.get(inner);
    };
    // An earlier analysis holds the plans of all its dialects.
    const earlier = schema.others?.length ? new PreviousAnalysis() : this.earlier;
    const template = inEachDialect(schema, only, (own) =>
      readTemplate(this.evaluator, node, own, isExpression, lookup, earlier),
    );
    this.unfinished.delete(node);
    this.templates.set(node, template);
    const file = this.readingOf(node);
    file.templates.push(template);
    file.findings.push(...template.findings);
    if (declarationFileOf(schema.call)) this.report(node, schema.findings);

    const { ts } = this.host;
    if (hasWrittenTypes(node) || node.flags & ts.NodeFlags.JavaScriptFile) return;
    const shape = this.shapeOf(template);
    file.shapes.set(node, shape);
    this.give(node, shape);
  }

  private makerOf(schema: SchemaModel): ShapeMaker {
    if (!this.makers.has(schema)) this.makers.set(schema, new ShapeMaker(schema.contents!.declaration));
    return this.makers.get(schema)!;
  }

  private give(node: ts.TaggedTemplateExpression, shape: Shape | undefined): void {
    if (this.host.inject) this.readingOf(node).attached.set(node, this.host.inject(node, shape));
  }
}
