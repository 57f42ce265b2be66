import type { Change, ObjectKind, Subject } from "../../../../syntax/ast-change.js";
import type { Name, QualifiedName } from "../../../../syntax/ast-expression.js";
import type { Cursor } from "../../../../syntax/cursor.js";
import { acceptPhrase, acceptWords, anyName } from "../keywords.js";
import { asNamespace, impliedName, parseObjectName } from "../names.js";
import { parseLabel } from "../parse-definition.js";
import { parseRelation } from "../parse-from.js";
import { parseOperatorName, parseParameter } from "../parse-routine.js";
import { parseAlterations } from "./parse-alteration.js";

/** The objects that a query can depend on, by the words that name them. */
const OBJECTS = {
  ...{ table: "relation", view: "relation", "materialized view": "relation", "foreign table": "relation" },
  ...{ function: "routine", procedure: "routine", routine: "routine", aggregate: "routine", operator: "operator" },
  ...{ index: "index", trigger: "trigger", rule: "trigger", sequence: "sequence", type: "type", domain: "type" },
  ...{ schema: "schema", extension: "extension" },
} as const satisfies Record<string, ObjectKind>;

type Word = keyof typeof OBJECTS;

function parseWord(c: Cursor): Word | undefined {
  return acceptPhrase(c, "operator class", "operator family")
    ? undefined
    : acceptPhrase(c, ...(Object.keys(OBJECTS) as Word[]));
}

function parseTypes(c: Cursor): string[] | undefined {
  if (!c.accept("(")) return undefined;
  const types: string[] = [];
  while (!c.done && !c.failed && !c.accept(")")) {
    if (c.acceptOne([",", "*"]) || acceptPhrase(c, "order by", "none")) continue;
    const { mode, type } = parseParameter(c);
    if (mode !== "OUT") types.push(type);
  }
  return types;
}

function parseSubject(c: Cursor, object: ObjectKind, ifExists: boolean): Subject {
  const { token } = c;
  let name: QualifiedName;
  if (object === "operator") name = { ...token, schema: undefined, name: impliedName(token, parseOperatorName(c)) };
  else name = object === "relation" ? parseRelation(c) : parseObjectName(c, "a name");
  const types = object === "routine" || object === "operator" ? parseTypes(c) : undefined;
  const table = object === "trigger" && c.accept("ON") ? parseObjectName(c, "a table name") : undefined;
  return { object, name, ifExists, types, table };
}

export function parseDrop(c: Cursor): Change[] {
  const word = parseWord(c);
  if (!word) return [];
  c.accept("CONCURRENTLY");
  const ifExists = acceptWords(c, "IF", "EXISTS");
  // One that is named later may have gone with an earlier one.
  return c.list(() => ({ does: "drop", ...parseSubject(c, OBJECTS[word], ifExists || c.follows(",")) }));
}

export function parseAlter(c: Cursor): Change[] {
  const word = parseWord(c);
  if (!word || c.at("ALL")) return [];
  const ifExists = acceptWords(c, "IF", "EXISTS");
  const only = c.at("ONLY");
  const subject = parseSubject(c, OBJECTS[word], ifExists);
  if (acceptPhrase(c, "rename to")) return [{ does: "rename", ...subject, to: c.name() }];
  if (acceptPhrase(c, "set schema")) return [{ does: "move", ...subject, schema: asNamespace(c.name("a namespace")) }];
  const verb = word === "type" ? acceptPhrase(c, "add value if not exists", "add value", "rename value") : undefined;
  if (verb) {
    const first = parseLabel(c);
    const label = verb === "rename value" && c.accept("TO") ? parseLabel(c) : undefined;
    return [{ does: "label", ...subject, label: label ?? first, formerly: label === undefined ? undefined : first }];
  }
  if (subject.object !== "relation" && word !== "type") return [];
  const alterations = parseAlterations(c, word === "type" ? "attribute" : "column");
  return alterations.length > 0 || c.failed ? [{ does: "alter", ...subject, alterations, only }] : [];
}

export function parseComment(c: Cursor): Change[] {
  const isColumn = c.accept("COLUMN");
  const word = isColumn ? "table" : parseWord(c);
  if (!word || OBJECTS[word] !== "relation") return [];
  const parts: Name[] = [];
  do parts.unshift(anyName(c, "a name"));
  while (c.accept("."));
  const column = isColumn ? parts.shift() : undefined;
  const [name, schema] = parts;
  c.expect("IS");
  const text = c.accept("NULL") ? undefined : parseLabel(c);
  if (!name) return [];
  const table = { start: name.start, end: name.end, schema: schema && asNamespace(schema), name };
  return [{ does: "comment", object: "relation", name: table, ifExists: true, column, text }];
}
