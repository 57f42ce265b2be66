import type { Name, QualifiedName } from "../../../syntax/ast-expression.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { anyName } from "./keywords.js";

/** The catalog calls the usual namespace "main" and the temporary one "temp", in every dialect. */
export function namespaceKey(name: string): string {
  if (name === "public") return "main";
  if (name === "pg_temp") return "temp";
  return name === "main" || name === "temp" ? `"${name}"` : name;
}

export function namespaceName(key: string): string {
  if (key === "main") return "public";
  return key === "temp" ? "pg_temp" : key.replace(/^"(main|temp)"$/, "$1");
}

export const asNamespace = (name: Name): Name => ({ ...name, folded: namespaceKey(name.text) });

/** A name, with any namespace. The database's own name may stand before that, and says nothing. */
export function parseObjectName(c: Cursor, what: string): QualifiedName {
  const first = c.name(what);
  let [schema, name]: [Name | undefined, Name] = [undefined, first];
  for (let dots = 0; dots < 2 && c.accept("."); dots++) [schema, name] = [asNamespace(name), anyName(c, what)];
  return { start: first.start, end: name.end, schema, name };
}

export const impliedName = ({ start, end }: { start: number; end: number }, text: string): Name => ({
  ...{ start, end },
  ...{ text, folded: text, quote: "" },
});
