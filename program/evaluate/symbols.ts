import type ts from "typescript";
import * as builder from "../../runtime/builder/index.js";
import * as expressions from "../../runtime/expressions/index.js";
import { ddlFiles } from "../../runtime/migrations/ddl-files.js";
import { tablesAt } from "../../runtime/migrations/steps/tables-at.js";
import * as tables from "../../runtime/tables/index.js";
import { realSymbol } from "../typescript.js";
import { makeFunction } from "./calls.js";
import type { Evaluator } from "./evaluator.js";
import { type Frame, lazy, NamespaceValue, unreadable } from "./values.js";

/** Stands for `schema`, whose call is read on its own. */
export const SCHEMA_FUNCTION = Symbol("schema");

/** Of these, only those that the package exports can be named. */
const EXPORTS: Record<string, unknown> = {
  ...tables,
  ...expressions,
  ...builder,
  tablesAt,
  ddlFiles,
  schema: SCHEMA_FUNCTION,
};

const { MAX_SAFE_INTEGER, MIN_SAFE_INTEGER } = Number;

/** The globals whose use gives the same value on every machine and at every time. */
const GLOBALS: Record<string, unknown> = {
  Infinity,
  NaN,
  BigInt,
  Date: { UTC: Date.UTC },
  Number: { MAX_SAFE_INTEGER, MIN_SAFE_INTEGER },
  Uint8Array: {
    of: (...bytes: number[]) => Uint8Array.of(...bytes),
    from: (bytes: number[]) => Uint8Array.from(bytes),
  },
  JSON: { stringify: JSON.stringify },
  Object: {
    freeze: (value: unknown) => value,
    keys: Object.keys,
    entries: Object.entries,
    fromEntries: Object.fromEntries,
  },
};

export function isGlobal(value: unknown, name: string): boolean {
  return value === GLOBALS[name];
}

export function valueOfName(e: Evaluator, name: ts.Identifier, symbol: ts.Symbol | undefined, frame: Frame): unknown {
  if (name.text === "undefined") return undefined;
  if (!symbol) throw unreadable(name, `"${name.text}" is not declared`);
  return valueOfSymbol(e, name, symbol, frame);
}

/** `use` is where the symbol is named, which is where a failure to read it is reported. */
export function valueOfSymbol(e: Evaluator, use: ts.Node, written: ts.Symbol, frame: Frame): unknown {
  const { ts, program, checker } = e.host;
  const symbol = realSymbol(e.host, written);
  const exported = e.library.nameOf(symbol);
  if (exported !== undefined && Object.hasOwn(EXPORTS, exported)) return EXPORTS[exported];
  const declaration =
    symbol.declarations?.find((node) => ts.isFunctionDeclaration(node) && node.body) ?? symbol.valueDeclaration;
  if (!declaration) throw unreadable(use, `"${written.name}" is not declared`);
  if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration) || ts.isEnumDeclaration(declaration))
    return new NamespaceValue(symbol);
  if (ts.isEnumMember(declaration) && checker.getConstantValue(declaration) !== undefined)
    return checker.getConstantValue(declaration);

  const file = declaration.getSourceFile();
  if (file.isDeclarationFile) {
    const inLibrary = symbol.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
    if (inLibrary && Object.hasOwn(GLOBALS, symbol.name)) return GLOBALS[symbol.name];
    const type = ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
    const literal =
      ts.isVariableDeclaration(declaration) &&
      (declaration.initializer ?? (type && ts.isLiteralTypeNode(type) && type.literal));
    if (literal) return e.evaluate(literal, e.globals);
    throw unreadable(use, `the source of "${symbol.name}" is not part of this program`);
  }
  return valueOfDeclaration(e, use, declaration, frame);
}

function valueOfDeclaration(e: Evaluator, use: ts.Node, declaration: ts.Node, from: Frame): unknown {
  const { ts } = e.host;
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  let frame = from;
  while (frame.owner !== owner && frame.parent) frame = frame.parent;
  let value = frame.variables.get(declaration);
  if (!value) {
    if (ts.isParameter(declaration)) throw unreadable(use, `"${declaration.name.getText()}" is a parameter`);
    if (
      ts.isVariableDeclaration(declaration) &&
      !(declaration.parent.flags & ts.NodeFlags.Const && declaration.initializer)
    ) {
      throw unreadable(use, `"${declaration.name.getText()}" is not a const with a value`);
    }
    frame.variables.set(declaration, (value = lazy(use, () => compute(e, use, declaration, frame))));
  }
  return value();
}

function compute(e: Evaluator, use: ts.Node, declaration: ts.Node, frame: Frame): unknown {
  const { ts } = e.host;
  if (ts.isVariableDeclaration(declaration)) return e.evaluate(declaration.initializer!, frame);
  if (ts.isExportAssignment(declaration)) return e.evaluate(declaration.expression, frame);
  if (ts.isFunctionDeclaration(declaration)) return makeFunction(e, declaration, frame);
  if (!ts.isBindingElement(declaration)) throw unreadable(use, "it is not a constant or a function");

  const { parent: pattern, propertyName, name, dotDotDotToken, initializer } = declaration;
  const whole = valueOfDeclaration(e, use, pattern.parent, frame);
  const keyOf = (element: ts.BindingElement): string =>
    e.propertyName(element.propertyName ?? (element.name as ts.Identifier), frame);
  let value;
  if (ts.isArrayBindingPattern(pattern)) {
    const place = pattern.elements.indexOf(declaration);
    value = dotDotDotToken && Array.isArray(whole) ? whole.slice(place) : e.member(whole, String(place), name);
  } else if (dotDotDotToken) {
    const taken = pattern.elements.slice(0, -1).map(keyOf);
    value = Object.fromEntries(Object.entries(whole ?? {}).filter(([key]) => !taken.includes(key)));
  } else {
    value = e.member(whole, keyOf(declaration), propertyName ?? name);
  }
  return value === undefined && initializer ? e.evaluate(initializer, frame) : value;
}
