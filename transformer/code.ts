import type ts from "typescript";
import type { TypeScript } from "../program/index.js";

/** The few kinds of expression that plans are made of. */
export interface CodeWriter<Code> {
  literal(value: string | number | boolean): Code;
  name(name: string): Code;
  array(items: readonly Code[], multiLine?: boolean): Code;
  object(members: readonly (readonly [key: string, value: Code])[], multiLine?: boolean): Code;
  element(owner: Code, key: Code): Code;
  member(owner: Code, name: string): Code;
  call(callee: Code, argument: Code): Code;
  arrow(parameters: readonly string[], body: Code): Code;
  /** `test === null ? null : value` */
  unlessNull(test: Code, value: Code): Code;
}

const isName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key);

/** Written plainly, it would set the object's prototype. */
const PROTO = "__proto__";

/** Writes nodes, for a transformer. */
export function nodeWriter({ factory: f, SyntaxKind }: TypeScript): CodeWriter<ts.Expression> {
  const keyOf = (key: string): string | ts.PropertyName => {
    if (key === PROTO) return f.createComputedPropertyName(f.createStringLiteral(key));
    return isName(key) ? key : f.createStringLiteral(key);
  };
  return {
    literal(value) {
      if (typeof value === "boolean") return value ? f.createTrue() : f.createFalse();
      return typeof value === "string" ? f.createStringLiteral(value) : f.createNumericLiteral(value);
    },
    name: (name) => f.createIdentifier(name),
    array: (items, multiLine) => f.createArrayLiteralExpression(items, multiLine),
    object: (members, multiLine) =>
      f.createObjectLiteralExpression(
        members.map(([key, value]) => f.createPropertyAssignment(keyOf(key), value)),
        multiLine,
      ),
    element: (owner, key) => f.createElementAccessExpression(owner, key),
    member: (owner, name) => f.createPropertyAccessExpression(owner, name),
    call: (callee, argument) => f.createCallExpression(callee, undefined, [argument]),
    arrow: (names, body) =>
      f.createArrowFunction(
        undefined,
        undefined,
        names.map((name) => f.createParameterDeclaration(undefined, undefined, name)),
        undefined,
        f.createToken(SyntaxKind.EqualsGreaterThanToken),
        body,
      ),
    unlessNull: (test, value) =>
      f.createConditionalExpression(
        f.createStrictEquality(test, f.createNull()),
        undefined,
        f.createNull(),
        undefined,
        value,
      ),
  };
}

/** In ASCII, as the compiler prints a string, so that it means the same in a file of any encoding. */
const literal = (value: string | number | boolean): string =>
  JSON.stringify(value).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );

function keyText(key: string): string {
  if (key === PROTO) return `[${literal(key)}]`;
  return isName(key) ? key : literal(key);
}

const listed = (items: readonly string[], multiLine: boolean | undefined, pad: string): string =>
  multiLine ? `\n${items.join(",\n")}\n` : pad + items.join(", ") + pad;

/** Writes text, for a compiler that takes no transformer. */
export const TEXT_WRITER: CodeWriter<string> = {
  literal,
  name: (name) => name,
  array: (items, multiLine) => `[${listed(items, multiLine, "")}]`,
  object: (members, multiLine) =>
    `{${listed(
      members.map(([key, value]) => `${keyText(key)}: ${value}`),
      multiLine,
      " ",
    )}}`,
  element: (owner, key) => `${owner}[${key}]`,
  member: (owner, name) => `${owner}.${name}`,
  call: (callee, argument) => `${callee}(${argument})`,
  arrow: (names, body) => `(${names.join(", ")}) => ${body.startsWith("{") ? `(${body})` : body}`,
  unlessNull: (test, value) => `${test} === null ? null : ${value}`,
};
