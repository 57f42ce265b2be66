import type ts from "typescript";
import type { Checker, Host } from "../typescript.js";

/** Where a written row differs from the one that the SQL gives. What Keelson cannot know is the user's to say. */
export function rowDifference(
  host: Pick<Host, "ts" | "checker">,
  written: ts.Type,
  inferred: ts.Type,
  path = "",
): string | undefined {
  const { ts, checker } = host;
  const fits = (a: ts.Type, b: ts.Type): boolean => checker.isTypeAssignableTo(a, b);
  if (inferred.flags & ts.TypeFlags.Unknown || (fits(written, inferred) && fits(inferred, written))) return undefined;
  const subject = path ? `"${path}"` : "the result";
  const whole = `${subject} is ${checker.typeToString(inferred)}, but is written as ${checker.typeToString(written)}`;
  const [given, real] = [written.getNonNullableType(), inferred.getNonNullableType()];
  if ((given === written) !== (real === inferred)) return whole;
  if (checker.isArrayType(given) && checker.isArrayType(real))
    return rowDifference(host, given.getNumberIndexType()!, real.getNumberIndexType()!, path);
  const isRow = real.flags & ts.TypeFlags.Object && (real as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  if (!isRow || !(given.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return whole;
  const named = ({ name }: ts.Symbol): string => (path ? `${path}.${name}` : name);
  const gone = given.getProperties().find(({ name }) => !real.getProperty(name));
  if (gone) return `the SQL gives no "${named(gone)}"`;
  for (const property of real.getProperties()) {
    const other = given.getProperty(property.name);
    const found = other
      ? rowDifference(host, checker.getTypeOfSymbol(other), checker.getTypeOfSymbol(property), named(property))
      : `the SQL also gives "${named(property)}"`;
    if (found) return found;
  }
  return undefined;
}

/** Where written holes let through what the SQL does not take. They may take less. */
export function holesDifference(
  checker: Checker,
  written: readonly ts.Type[],
  inferred: readonly ts.Type[],
): string | undefined {
  if (written.length !== inferred.length)
    return `the SQL has ${inferred.length} hole${inferred.length === 1 ? "" : "s"}, not ${written.length}`;
  const at = written.findIndex((type, hole) => !checker.isTypeAssignableTo(type, inferred[hole]!));
  if (at < 0) return undefined;
  return `hole ${at + 1} takes ${checker.typeToString(inferred[at]!)}, but is written as ${checker.typeToString(written[at]!)}`;
}
