import type ts from "typescript";
import type { Relation } from "../../analyzer/catalog/index.js";
import { parseTemplate } from "../../analyzer/dialects/index.js";
import type { Span } from "../../analyzer/index.js";
import { inspectTemplate } from "../../analyzer/inspect.js";
import type { SchemaContents } from "../../program/index.js";
import {
  type Definition,
  type Mark,
  noTable,
  outputOf,
  type Query,
  type SqlFile,
  type SqlFiles,
} from "../../sql-files/index.js";
import { keyNodeAt } from "../keys/properties.js";
import { keyOfLocation, type Location, SqlDocument, touches } from "../sql/document.js";
import { type Entity, tableColumnEntity } from "../sql/entities.js";
import type { Spot, Workspace } from "../sql/workspace.js";

/** A name in a generated module. */
export interface PlacedMark extends Mark {
  readonly fileName: string;
}

/** The statements of a project's .sql files, as documents like those of templates. */
export class FileDocuments {
  private readonly queries = new Map<Query, SqlDocument>();
  private known: PlacedMark[] | undefined;

  constructor(
    private readonly w: Workspace,
    readonly all: SqlFiles,
  ) {}

  named(fileName: string): SqlFile | undefined {
    return this.all.files.find(({ path }) => path === fileName);
  }

  /** Nothing for a statement whose name is taken, which is in no catalog. */
  documentOf(file: SqlFile, statement: Definition | Query): SqlDocument | undefined {
    const contents = statement.kind === "definition" ? file.contents : file.queried;
    if (statement.kind === "definition") {
      const index = file.visible.findIndex((object) => "definition" in object && object.definition === statement);
      return index < 0 ? undefined : this.w.ofSource(contents, index);
    }
    if (!this.queries.has(statement)) {
      const { text } = statement;
      const origin = {
        contents,
        parts: text.parts,
        inspect: (script: SqlDocument["script"]) => inspectTemplate(contents.catalog, script, noTable),
        written: (span: Span) => ({ file: file.file, ...text.toSource(span) }),
      };
      this.queries.set(
        statement,
        new SqlDocument(origin, parseTemplate(text.parts, false, origin.contents.catalog.dialectName)),
      );
    }
    return this.queries.get(statement);
  }

  spotAt(file: SqlFile, position: number): Spot | undefined {
    const statement = file.parsed.statements.findLast((candidate) => touches(candidate, position));
    if (!statement || (statement.kind === "query" && position < statement.body)) return undefined;
    const { text } = statement;
    return { text, document: this.documentOf(file, statement), offset: text.toSql(position)!, base: 0 };
  }

  documents(has: (sql: string) => boolean, only: ts.SourceFile | undefined): SqlDocument[] {
    return this.all.files
      .filter(({ file }) => !only || file === only)
      .flatMap((file) =>
        file.parsed.statements.flatMap(
          (statement) => (has(statement.text.sql) && this.documentOf(file, statement)) || [],
        ),
      );
  }

  /** For a table that a generated module declares: the same table in its .sql file. */
  relationBehind(node: ts.Node, { folded }: Relation): { contents: SchemaContents; relation: Relation } | undefined {
    const { contents } = this.all.files.find(({ path }) => outputOf(path) === node.getSourceFile().fileName) ?? {};
    const relation = contents?.catalog.declared(folded);
    return contents && relation && { contents, relation };
  }

  /** Each property of a generated module that is the key of a column, in its table or in a query's row. */
  keys(): [property: ts.Node, column: Entity][] {
    const { w } = this;
    const columns = new Map<string, Entity>();
    for (const { contents, objects } of this.all.files) {
      for (const { definition } of objects.filter(({ form }) => form === "table")) {
        const table = contents.catalog.declared(definition.node.name.name.folded);
        for (const { folded } of table?.kind === "table" ? table.columns : []) {
          const entity = tableColumnEntity(w, contents, table!, folded);
          if (entity?.place) columns.set(keyOfLocation(entity.place), entity);
        }
      }
    }
    return this.marks.flatMap((mark): [ts.Node, Entity][] => {
      const [column, node] = [columns.get(keyOfLocation(mark.from)), this.nodeOf(mark)];
      return column && node ? [[node.parent, column]] : [];
    });
  }

  nodeOf({ fileName, start }: PlacedMark): ts.Node | undefined {
    return keyNodeAt(this.w.host, this.w.host.program.getSourceFile(fileName)!, start);
  }

  /** The names in the modules that the program has. */
  get marks(): PlacedMark[] {
    return (this.known ??= [...this.all.outputs].flatMap(([fileName, { text, marks }]) =>
      this.w.host.program.getSourceFile(fileName)?.text === text
        ? marks.filter(({ role }) => role !== "code").map((mark) => ({ ...mark, fileName }))
        : [],
    ));
  }

  /** Where a name in a generated module comes from. */
  sourceOf(fileName: string, start: number): Location | undefined {
    return this.marks.find((mark) => mark.fileName === fileName && mark.start === start)?.from;
  }

  /** The names in generated modules that come from one in a .sql file. */
  marksFrom({ file, start }: Location, ...roles: Mark["role"][]): PlacedMark[] {
    return this.marks.filter(({ role, from }) => from.file === file && from.start === start && roles.includes(role));
  }
}
