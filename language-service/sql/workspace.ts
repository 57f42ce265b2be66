import type ts from "typescript";
import { parseTemplate } from "../../analyzer/dialects/index.js";
import { buildSchema, type Span } from "../../analyzer/index.js";
import { inspectDefinitions, inspectTemplate } from "../../analyzer/inspect.js";
import * as program from "../../program/index.js";
import { type SqlFiles, sqlObjectOf } from "../../sql-files/index.js";
import { FileDocuments } from "../files/documents.js";
import { SqlDocument } from "./document.js";

/** SQL, and the map between it and its file. */
export type SqlText = Pick<program.TemplateText, "parts" | "toSource" | "toTemplate">;

/** A place inside a template, or inside a statement of a .sql file. */
export interface Spot {
  readonly text: SqlText;
  /** Absent if the template's schema cannot be read. */
  readonly document: SqlDocument | undefined;
  readonly offset: number;
  /** Where the template's text starts in the document, of which it may be only a part. */
  readonly base: number;
}

export type ReadableSpot = Spot & { readonly document: SqlDocument };

/** The SQL in one program. A document is analysed when a feature first needs it. */
export class Workspace {
  readonly host: program.Host;
  readonly schemas: readonly program.SchemaContents[];
  private readonly documents = new Map<object, SqlDocument>();

  /** Present where a language server knows the project's .sql files. */
  readonly files: FileDocuments | undefined;

  constructor(
    readonly model: program.ProgramModel,
    files?: SqlFiles,
  ) {
    this.files = files && new FileDocuments(this, files);
    this.host = model.host;
    this.schemas = [...model.schemas.values()].flatMap(({ contents }) => contents ?? []);
  }

  /** It knows what templates give, which the host's own checker may not. */
  get typed(): program.Traced {
    return this.host.traced(this.model);
  }

  /** Keelson's templates in a file, outer ones first. */
  templatesIn(file: ts.SourceFile): ts.TaggedTemplateExpression[] {
    const found = this.model.files.get(file);
    const nodes = found ? [...found.templates.map(({ node }) => node), ...found.ddl.keys()] : [];
    return nodes.sort((a, b) => a.pos - b.pos);
  }

  /** Nothing if the position is in TypeScript, which the inside of a hole is too. */
  spotAt(file: ts.SourceFile, position: number): Spot | undefined {
    const own = this.files?.named(file.fileName);
    if (own) return this.files!.spotAt(own, position);
    for (const node of this.templatesIn(file)) {
      if (position < node.template.pos || position > node.end) continue;
      const template = this.model.templates.get(node);
      const text = template?.text ?? new program.TemplateText(this.host.ts, node.template);
      const offset = text.toSql(position);
      if (offset === undefined) continue;
      const { document, base } = template ? { document: this.ofTemplate(template), base: 0 } : this.ofDdl(node, text);
      return { text, document, offset: base + offset, base };
    }
    return undefined;
  }

  ofTemplate(template: program.TemplateModel): SqlDocument | undefined {
    const { contents } = template.schema;
    if (!contents) return undefined;
    return this.once(template, () => {
      const file = template.node.getSourceFile();
      const origin = {
        contents,
        template,
        parts: template.text.parts,
        inspect: (script: SqlDocument["script"]) =>
          inspectTemplate(contents.catalog, script, (hole) => this.heldTable(template, hole).table),
        written: (span: Span) =>
          program.declarationFileOf(file) ? undefined : { file, ...template.text.toSource(span) },
      };
      return new SqlDocument(
        origin,
        parseTemplate(template.text.parts, template.isExpression, origin.contents.catalog.dialectName),
      );
    });
  }

  ofSource(contents: program.SchemaContents, index: number): SqlDocument {
    const source = contents.declaration.sources[index]!;
    return this.once(source, () => {
      const origin = {
        contents,
        inspect: (script: SqlDocument["script"]) => inspectDefinitions(contents.catalog, script, source.columns),
        written: (span: Span) => {
          const object = sqlObjectOf(source.subject);
          if (object) return { file: object.home.file, ...object.definition.text.toSource(span) };
          const place = program.locate(this.host.ts, contents, index, span);
          return place?.text && { file: place.file, ...place.span };
        },
      };
      return new SqlDocument(origin, contents.scripts[index]!);
    });
  }

  heldTable(template: program.TemplateModel, hole: number): program.HeldTable {
    const { evaluator, templates } = this.model;
    return (
      template.tables.get(hole) ??
      program.heldTable(evaluator, template.text.holes[hole]!, (node) => templates.get(node))
    );
  }

  /** The documents that may have a name in them, or join by it. `only` leaves out other files' templates. */
  mentioning(name: string, only?: ts.SourceFile): SqlDocument[] {
    // Quotes inside a name are written twice.
    const word = name.toLowerCase().split(/["'`]/)[0]!;
    const has = (sql: string): boolean => sql.toLowerCase().includes(word) || /\bnatural\b/i.test(sql);
    return [
      ...(this.files?.documents(has, only) ?? []),
      ...this.schemas.flatMap((contents) =>
        contents.scripts.flatMap(({ sql }, index) => (has(sql) ? this.ofSource(contents, index) : [])),
      ),
      ...(only ? (this.model.files.get(only)?.templates ?? []) : [...this.model.templates.values()]).flatMap(
        (template) => (has(template.text.parts.join("?")) && this.ofTemplate(template)) || [],
      ),
    ];
  }

  private ofDdl(node: ts.TaggedTemplateExpression, text: program.TemplateText): Pick<Spot, "document" | "base"> {
    for (const contents of this.schemas) {
      for (const [index, source] of contents.declaration.sources.entries()) {
        const part = [{ ...source, start: 0 }, ...source.parts].find(
          ({ subject }) => contents.origins.get(subject) === node,
        );
        if (part) return { document: this.ofSource(contents, index), base: part.start };
      }
    }
    return { document: this.once(node, () => this.ofLooseDdl(node, text)), base: 0 };
  }

  /** A block is often written before it is put in a schema, so it is read as if it were in the first one. */
  private ofLooseDdl(node: ts.TaggedTemplateExpression, text: program.TemplateText): SqlDocument {
    const sql = text.parts.join(" ");
    const known = this.schemas[0];
    const declaration = known?.declaration ?? program.declareSchema({});
    const sources = [...declaration.sources, { sql, subject: node, parts: [] }];
    const origins = { get: (subject: object) => known?.origins.get(subject) };
    const contents = { ...buildSchema({ ...declaration, sources }), declaration: { ...declaration, sources }, origins };
    const origin = {
      contents,
      inspect: (script: SqlDocument["script"]) => inspectDefinitions(contents.catalog, script, undefined),
      written: (span: Span) => ({ file: node.getSourceFile(), ...text.toSource(span) }),
    };
    return this.once(sources.at(-1)!, () => new SqlDocument(origin, contents.scripts.at(-1)!));
  }

  private once(key: object, make: () => SqlDocument): SqlDocument {
    if (!this.documents.has(key)) this.documents.set(key, make());
    return this.documents.get(key)!;
  }
}
