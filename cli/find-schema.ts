import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { declarationFileOf, type SchemaContents, type SchemaModel } from "../program/index.js";
import { DEFAULT_DIALECT } from "../runtime/dialect-names.js";
import { DIALECTS } from "../runtime/dialects/all.js";
import { isOldTable } from "../runtime/migrations/steps/tables-at.js";
import type { DialectName } from "../runtime/tables/index.js";
import { Failure } from "./failure.js";
import { shown } from "./output.js";
import { loadProject, placeOf, type Project, PROJECT_FLAG } from "./project.js";

export interface SchemaFlags {
  readonly project?: string;
  readonly schema?: string;
}

/** The schema that a command works on. */
export interface FoundSchema {
  readonly project: Project;
  readonly file: string;
  /** The constant that holds it, if one does. */
  readonly name: string | undefined;
  /** In its first dialect. */
  readonly contents: SchemaContents;
  readonly dialects: ReadonlyMap<DialectName, SchemaContents>;
}

export function withSchemaFlags(command: Command): Command {
  return command
    .option(...PROJECT_FLAG)
    .option("-s, --schema <which>", "which schema, if there are several: its name, its file, or file#name");
}

export function findSchema(flags: SchemaFlags): FoundSchema {
  const project = loadProject(flags.project);
  const { ts, model } = project;
  const all = [...model.schemas.values()]
    .filter(({ call }) => !declarationFileOf(call))
    .map((schema) => {
      const { parent } = schema.call;
      const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
      return { schema, name, file: resolve(schema.call.getSourceFile().fileName) };
    })
    // The schema of a step, or of a test of one, is an old version of the real one.
    .filter(({ file }) => !existsSync(file.replace(/\.ts$/, "") + ".snapshot.ts"))
    .filter(
      ({ schema }) => ![...(schema.contents?.declaration.tables.values() ?? [])].some(({ table }) => isOldTable(table)),
    );
  if (all.length === 0) {
    const broken = model.sources.map((file) => syntaxError(project, file.fileName)).find(Boolean);
    throw new Failure(broken ?? `No file of ${shown(project.configFile)} calls schema() from "keelson".`);
  }
  const label = ({ file, name }: (typeof all)[number]): string => `${shown(file)}${name ? `#${name}` : ""}`;
  const wanted = flags.schema;
  const chosen =
    wanted === undefined
      ? all.filter(({ schema }) => !all.some((other) => isPartOf(schema, other.schema)))
      : all.filter(({ file, name }) => wanted === name || [file, `${file}#${name}`].includes(resolve(wanted)));
  if (chosen.length !== 1) {
    const problem = chosen.length === 0 ? `There is no schema "${wanted}".` : "There are several schemas.";
    const choices = (chosen.length === 0 ? all : chosen).map((choice) => `\n  --schema ${label(choice)}`);
    throw new Failure(`${problem} Pick one:${choices.join("")}`);
  }
  const { schema, file, name } = chosen[0]!;
  const dialects = new Map(
    [schema, ...(schema.others ?? [])].flatMap(({ contents }) =>
      contents ? [[contents.declaration.dialect ?? DEFAULT_DIALECT, contents] as const] : [],
    ),
  );
  return { project, file, name, contents: soundContents(project, schema), dialects };
}

export function contentsIn({ dialects }: FoundSchema, dialect: DialectName): SchemaContents {
  const found = dialects.get(dialect);
  if (found) return found;
  throw new Failure(`The schema is not for ${DIALECTS[dialect].title}. Add "${dialect}" to its dialects.`);
}

/** A module may declare a schema of a few tables for its own statements. The database is that of the whole. */
function isPartOf(part: SchemaModel, whole: SchemaModel): boolean {
  if (!part.contents || !whole.contents) return false;
  const texts = new Set(whole.contents.creations.map(({ sql }) => sql));
  const { creations } = part.contents;
  return creations.length < texts.size && creations.every(({ sql }) => texts.has(sql));
}

/** A declaration that was misread would look like one that was removed, so any doubt is an error. */
function soundContents(project: Project, schema: SchemaModel): SchemaContents {
  const { contents, findings, call, skipped } = schema;
  const known = [...project.model.files.values()].flatMap((file) => file.findings);
  const unread = skipped
    .map(({ stuck }) => stuck.finding)
    .filter(({ file, start }) => known.some((finding) => finding.file === file && finding.start === start));
  const errors = [...findings, ...unread]
    .filter(({ severity }) => severity === "error")
    .map(({ file, start, message }) => `${placeOf(file, start)}: ${message}`);
  const nodes = (contents?.declaration.sources ?? []).flatMap(({ subject }) => contents!.origins.get(subject) ?? []);
  for (const file of new Set([call, ...nodes].map((node) => node.getSourceFile().fileName))) {
    const error = syntaxError(project, file);
    if (error) errors.unshift(error);
  }
  if (contents && errors.length === 0) return contents;
  throw new Failure(`The schema has errors:${errors.map((error) => `\n  ${error}`).join("")}`);
}

function syntaxError({ ts, model }: Project, fileName: string): string | undefined {
  const { program } = model.host;
  const [first] = program.getSyntacticDiagnostics(program.getSourceFile(fileName));
  return first && `${placeOf(first.file, first.start)}: ${ts.flattenDiagnosticMessageText(first.messageText, " ")}`;
}

/** Where a schema's steps are, unless a flag says otherwise. */
export const defaultFolder = ({ file }: FoundSchema): string => join(dirname(file), "migrations");
