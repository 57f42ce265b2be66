import type ts from "typescript";
import { fold, needsQuotes } from "../../analyzer/syntax/index.js";
import { isGenerated, propertyOf, type SqlFile } from "../../sql-files/index.js";
import type { Edit } from "../features/fixes.js";
import { referencesTo } from "../features/references.js";
import { isOnKey, isOnVariable, renameSlots } from "../features/rename.js";
import { type Target, targetAt } from "../features/target.js";
import { keySlots, Refusal, type Slot } from "../keys/rename.js";
import { distinct, type Location, touches } from "../sql/document.js";
import { type Entity, tableColumnEntity } from "../sql/entities.js";
import type { Workspace } from "../sql/workspace.js";
import type { PlacedMark } from "./documents.js";
import { usesOfMark } from "./generated-names.js";
import { fileNameAt } from "./names.js";

const filled = (slots: readonly Slot[], name: string): Edit[] =>
  slots.map(({ prefix = "", suffix = "", ...at }) => ({ ...at, text: prefix + name + suffix }));

/** References and renames that go on from .sql files into the TypeScript that uses their modules. */
export class CrossFile {
  constructor(private readonly w: Workspace) {}

  /** Nothing if the cursor is on nothing of Keelson's. */
  references(file: ts.SourceFile, position: number): Location[] | undefined {
    const { w } = this;
    const own = w.files!.named(file.fileName);
    const name = own && fileNameAt(w, own, position)?.own;
    if (name) return this.written([...name.uses, ...this.usesOf(w.files!.marksFrom(...name.marks))]);
    const entities = this.targetAt(file, position)?.entities;
    const marks = entities?.flatMap(({ place }) => (place ? w.files!.marksFrom(place, "export", "result") : []));
    return entities && this.written([...entities.flatMap((entity) => referencesTo(w, entity)), ...this.usesOf(marks!)]);
  }

  /** The word that a rename would replace, and the edits for a new name. Those throw a `Refusal`. */
  renaming(file: ts.SourceFile, position: number): { at: Location; edits: (name: string) => Edit[] } | undefined {
    const { w } = this;
    const own = w.files!.named(file.fileName);
    const found = own && fileNameAt(w, own, position);
    const checked = (edits: (name: string) => Edit[]) => (name: string) => {
      if (!/^[\p{ID_Start}_][\p{ID_Continue}$]*$/u.test(name)) throw new Refusal(`"${name}" is not a plain name.`);
      return this.written(edits(name));
    };
    if (found?.own) {
      const { uses, marks } = found.own;
      return {
        at: found.at,
        edits: checked((name) => [
          ...filled(uses, name),
          ...filled(this.usesOf(this.marksFor(...marks)), propertyOf(name)),
        ]),
      };
    }
    const target = found ? undefined : this.targetAt(file, position);
    return target && { at: target.at, edits: checked((name) => this.editsFor(target, name)) };
  }

  private editsFor(target: Target, name: string): Edit[] {
    const { w } = this;
    const entity = target.entities[0]!;
    const home = entity.place && w.files!.named(entity.place.file.fileName);
    const onKey = isOnKey(target) || (!!home && entity.kind === "column" && !target.name);
    if (!onKey && needsQuotes(name)) throw new Refusal(`"${name}" is a keyword of SQL.`);
    if (!home) return filled(renameSlots(w, target), name);
    const place = entity.place;
    const extras = columnIn(home, entity);
    if (extras && onKey) {
      this.marksFor(place);
      const declaration = extras.key
        ? { ...place, ...extras.key }
        : { ...place, start: extras.end, end: extras.end, prefix: " AS " };
      const slots = keySlots(w, (entity as Entity & { kind: "column" }).column.key, ({ id }) => id === entity.id);
      return filled([declaration, ...slots], name);
    }
    const inSql = filled(renameSlots(w, target), name);
    if (entity.kind !== "column") {
      const isLocal = entity.kind === "alias" || entity.kind === "cte" || entity.kind === "window";
      const marks = isLocal ? w.files!.marksFrom(place, "result") : this.marksFor(place, "export", "result");
      return [...inSql, ...filled(this.usesOf(marks), propertyOf(name))];
    }
    // As with a column of table(), the keys of rows stay as they are.
    const { key } = entity.column;
    if (!extras || extras.key || propertyOf(name) === key) return inSql;
    const last = inSql.find((edit) => edit.file === place.file && edit.end === extras.end);
    const kept = ` AS ${key}`;
    return last
      ? inSql.map((edit) => (edit === last ? { ...edit, text: edit.text + kept } : edit))
      : [...inSql, { file: place.file, start: extras.end, end: extras.end, text: kept }];
  }

  /** The name after a column's AS stands for that column's key. */
  private targetAt(file: ts.SourceFile, position: number): Target | undefined {
    const { w } = this;
    const own = w.files!.named(file.fileName);
    for (const { definition, form } of own?.objects ?? []) {
      const at = definition.columns.findIndex((extras) => extras?.key && touches(extras.key, position));
      const relation = own!.contents.catalog.declared(definition.node.name.name.folded);
      if (at < 0 || form !== "table" || relation?.kind !== "table") continue;
      const entity = tableColumnEntity(w, own!.contents, relation, relation.columns[at]!.folded);
      return entity && { entities: [entity], at: { file, ...definition.columns[at]!.key! } };
    }
    const target = targetAt(w, file, position);
    return target && !isOnVariable(w, target) ? target : undefined;
  }

  /** Without its module, nothing says where TypeScript uses a name. */
  private marksFor(...[from, ...roles]: Parameters<NonNullable<Workspace["files"]>["marksFrom"]>): PlacedMark[] {
    const files = this.w.files!;
    if (!files.all.outputs.has(`${from.file.fileName}.ts`))
      throw new Refusal("Mend the errors in this file and in its imports first.");
    return files.marksFrom(from, ...roles);
  }

  private usesOf(marks: readonly PlacedMark[]): Slot[] {
    return marks.flatMap((mark) => usesOfMark(this.w, mark));
  }

  private written<T extends Location>(locations: readonly T[]): T[] {
    return distinct(locations.filter(({ file }) => !isGenerated(file)));
  }
}

/** What a column's definition in a .sql file says besides SQL. */
function columnIn({ objects }: SqlFile, entity: Entity): SqlFile["objects"][number]["definition"]["columns"][number] {
  if (entity.kind !== "column") return undefined;
  const { node, columns } =
    objects.find(({ definition }) => touches(definition, entity.place!.start))?.definition ?? {};
  return node?.kind === "create-table"
    ? columns![node.columns.findIndex(({ name }) => name.folded === fold(entity.name))]
    : undefined;
}
