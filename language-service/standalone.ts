import type ts from "typescript";
import type { Span } from "../analyzer/index.js";
import {
  type Finding,
  findingsIn,
  type ProgramModel,
  rewriteOf,
  type Settings,
  withSeverities,
  writesTypes,
} from "../program/index.js";
import { isGenerated, type SqlFile, type SqlFiles } from "../sql-files/index.js";
import { complete, type Completion } from "./features/completion.js";
import { type Edit, expandStar, fixesFor, type QuickFix } from "./features/fixes.js";
import { type Hover, hoverInSql, hoverOnTag, tagAt } from "./features/hover.js";
import { foldsOf, type OutlineItem, outlineOf, outlineOfText } from "./features/outline.js";
import { definitionsOf, sqlLocations } from "./features/references.js";
import { schemaReport, statementReport } from "./features/reports.js";
import { type SignatureHelp, signatureHelp } from "./features/signature-help.js";
import { targetAt } from "./features/target.js";
import { type Coloured, coloursOf } from "./files/colours.js";
import { completeInFile, extraKeywords } from "./files/completion.js";
import { CrossFile } from "./files/edits.js";
import { declarationsOf } from "./files/generated-names.js";
import { fileNameAt } from "./files/names.js";
import { isShorthand, keyNodeAt } from "./keys/properties.js";
import { distinct, type Location, nameLocation } from "./sql/document.js";
import { type ReadableSpot, Workspace } from "./sql/workspace.js";
import type { ExtendedService } from "./tsserver/service.js";

/** A project as it is at one moment. */
export interface Snapshot {
  readonly model: ProgramModel;
  readonly files: SqlFiles;
  readonly settings: Settings;
}

const workspaces = new WeakMap<SqlFiles, Workspace>();

/** The features for one file, of SQL or of TypeScript, with none of TypeScript's own answers: another server gives those. */
export class SqlFeatures {
  private constructor(
    private readonly w: Workspace,
    private readonly snapshot: Snapshot,
    readonly file: ts.SourceFile,
    /** Set for a .sql file. */
    private readonly own: SqlFile | undefined,
  ) {}

  static of(snapshot: Snapshot, fileName: string): SqlFeatures | undefined {
    const { model, files } = snapshot;
    if (workspaces.get(files)?.model !== model) workspaces.set(files, new Workspace(model, files));
    const w = workspaces.get(files)!;
    const own = w.files!.named(fileName);
    const file = own?.file ?? model.host.program.getSourceFile(fileName);
    return file && !isGenerated(file) ? new SqlFeatures(w, snapshot, file, own) : undefined;
  }

  findings(): Finding[] {
    const { files, model, settings } = this.snapshot;
    return this.own ? files.findingsIn(this.own) : withSeverities(findingsIn(model, this.file), settings.severities);
  }

  fixes({ start, end }: Span): (QuickFix & { readonly finding?: Finding })[] {
    const found = this.findings()
      .filter((finding) => finding.start <= end && start <= finding.end)
      .flatMap((finding) => fixesFor(this.w, finding).map((fix) => ({ ...fix, finding })));
    const spot = this.spotAt(start);
    return [
      ...found,
      ...(spot ? expandStar(spot) : []).filter(({ title }) => !found.some((fix) => fix.title === title)),
    ];
  }

  /** The edits that make every written type in the file true, and add those that the project writes. */
  writtenTypes(): Edit[] {
    const { model, settings } = this.snapshot;
    const { file, own } = this;
    return own ? [] : rewriteOf(model, file, !writesTypes(model, settings)).edits.map((edit) => ({ ...edit, file }));
  }

  /** Whether a position is in SQL, of which TypeScript has nothing to say. */
  isInSql(position: number): boolean {
    return !!this.w.spotAt(this.file, position);
  }

  /** Each entry's `text` is as it must be written in the file, in place of `word`. */
  completions(position: number): { entries: Completion[]; word: Span } | undefined {
    const { w, own } = this;
    const special = own && completeInFile(w, own, position);
    if (special) return { entries: [...special.entries], word: special.word };
    const spot = this.spotAt(position);
    if (!spot) return undefined;
    const { entries, word: inSql } = complete(w, spot);
    const word = spot.text.toSource({ start: inSql.start - spot.base, end: inSql.end - spot.base });
    const all = [...entries, ...(own ? extraKeywords(own, position, entries) : [])];
    return {
      entries: all.map((entry) => ({ ...entry, text: spot.text.toTemplate(entry.text ?? entry.label, word) })),
      word,
    };
  }

  hover(position: number): Hover | undefined {
    const { w, own, file } = this;
    const name = own && fileNameAt(w, own, position);
    if (name) return name.description && { at: name.at, ...name.description };
    const [spot, tag] = [this.spotAt(position), tagAt(w, file, position)];
    return spot ? hoverInSql(w, spot) : tag && hoverOnTag(w, tag);
  }

  signatureHelp(position: number): SignatureHelp | undefined {
    const spot = this.spotAt(position);
    return spot && signatureHelp(this.w, spot);
  }

  /** What generated code declares is found in its .sql file. */
  definitions(position: number): readonly Location[] {
    const { w, own, file } = this;
    const name = own && fileNameAt(w, own, position);
    const target = name ? undefined : targetAt(w, file, position);
    if (name || target || own) return name?.definitions ?? (target ? definitionsOf(target) : []);
    const node = w.files!.marks.length > 0 ? keyNodeAt(w.host, file, position) : undefined;
    const declared = node ? Object.values(declarationsOf(w, node)).flat().map(nameLocation) : [];
    return distinct(declared.flatMap((at) => w.files!.sourceOf(at.file.fileName, at.start) ?? []));
  }

  references(position: number): Location[] | undefined {
    const across = new CrossFile(this.w);
    const [source] = this.own ? [] : this.definitions(position);
    return across.references(this.file, position) ?? (source && across.references(source.file, source.start));
  }

  /** The uses in this file's SQL, which take no search of the project. */
  highlights(position: number): readonly Location[] {
    const { w, own, file } = this;
    const name = own && fileNameAt(w, own, position);
    const entity = !name && this.spotAt(position) && targetAt(w, file, position)?.entities[0];
    return entity ? distinct(sqlLocations(w, entity, file)).filter((at) => at.file === file) : (name?.own?.uses ?? []);
  }

  renaming(position: number): ReturnType<CrossFile["renaming"]> {
    const across = new CrossFile(this.w);
    const found = across.renaming(this.file, position);
    const node = found || this.own ? undefined : keyNodeAt(this.w.host, this.file, position);
    // A query's function, a parameter or an alias, from the TypeScript that uses it.
    const [source] = node && !isShorthand(this.w.host, node) ? this.definitions(position) : [];
    const behind = source && across.renaming(source.file, source.start);
    return behind ? { ...behind, at: nameLocation(node!) } : found;
  }

  outline(): OutlineItem[] {
    const { w, own, file } = this;
    if (!own) return w.templatesIn(file).flatMap((node) => outlineOf(w.host.ts, node));
    return own.parsed.statements.flatMap((statement) => {
      const children = outlineOfText(statement.text);
      if (statement.kind === "definition") return children;
      const { name } = statement;
      const end = name.start + file.text.slice(name.start, statement.end).trimEnd().length;
      return { name: name.text, kind: "query", start: name.start, end, nameSpan: name, children } as const;
    });
  }

  folds(): OutlineItem[] {
    return foldsOf(this.file, this.outline());
  }

  colours(): Coloured[] | undefined {
    return this.own && coloursOf(this.w, this.own);
  }

  report(subject: "statement" | "schema", position: number): ReturnType<ExtendedService["report"]> {
    return (subject === "schema" ? schemaReport : statementReport)(this.w, this.file, position);
  }

  private spotAt(position: number): ReadableSpot | undefined {
    const spot = this.w.spotAt(this.file, position);
    return spot?.document && { ...spot, document: spot.document };
  }
}
