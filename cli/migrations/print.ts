import { DEFAULT_DIALECT, OTHER_DIALECTS } from "../../runtime/dialect-names.js";
import { dialectsOf, type Snapshot } from "../../runtime/migrations/snapshot.js";
import { labelOf } from "../../runtime/migrations/steps/operations.js";
import type { Planned } from "../planner/plan-model.js";
import { commentOf, dataOf, stringOf, templateOf, WIDTH } from "../source-text.js";
import type { Draft } from "./draft.js";

export const INDEX_HEADER = '// Written by "keelson migration new", which writes it again for each new step.';

function printTables(snapshot: Snapshot): string {
  const { midway } = snapshot;
  const dialects = dialectsOf(snapshot);
  const options = String(dialects) === DEFAULT_DIALECT ? "" : `, { dialects: [${dialects.map(stringOf).join(", ")}] }`;
  if (!midway) return `const tables = tablesAt(snapshot);\nconst { sql } = schema(tables${options});`;
  return `// The tables as each m.run() finds them, with old and new columns side by side.
const tables = tablesAt(snapshot.midway.up);
const { sql } = schema(tables${options});
const back = schema(tablesAt(snapshot.midway.down)${options});`;
}

/** It fails, so that a program which restarts on every save cannot drop the old columns before their data has moved. */
const unwritten = (tag: string): string => `m.run(async (db) => {
      // await db.run(${tag}\`UPDATE …\`);
      throw new Error("The code that moves this step's data has yet to be written.");
    })`;

/** `extension` is how the project's imports end. */
export function printStep({ snapshot, up, down, irreversible, remarks }: Draft, extension: string): string {
  const movesData = up.some(({ does }) => does === "run");
  return [
    `import { ${movesData ? "schema, step, tablesAt" : "step"} } from "keelson";`,
    `import snapshot from ${stringOf(`./${snapshot.step}.snapshot${extension}`)};`,
    "",
    ...(movesData ? [printTables(snapshot), ""] : []),
    ...remarks.map(commentOf),
    "export default step(snapshot, {",
    printWay("up", up, "sql"),
    ...(down ? [printWay("down", down, snapshot.midway ? "back.sql" : "sql")] : []),
    ...(irreversible && movesData ? ["  // Remove this if the way down brings everything back."] : []),
    ...(irreversible ? [`  irreversible: ${stringOf(irreversible)},`] : []),
    "});",
    "",
  ].join("\n");
}

/** `tag` is what makes the templates of this way. */
function printWay(direction: string, actions: readonly Planned[], tag: string): string {
  if (actions.length === 0) return `  ${direction}: () => [],`;
  const lines = actions.flatMap((action) => [...(action.notes ?? []).map(commentOf), `${printAction(action, tag)},`]);
  const line = `  ${direction}: (m) => [${lines.join(" ").slice(0, -1)}],`;
  if (lines.length === actions.length && line.length <= WIDTH && !line.includes("\n")) return line;
  return `  ${direction}: (m) => [\n${lines.map((text) => `    ${text}\n`).join("")}  ],`;
}

function printAction(action: Planned, tag: string): string {
  const call = (method: string, ...args: (string | undefined)[]): string =>
    `m.${method}(${args.flatMap((arg) => (arg === undefined ? [] : stringOf(arg))).join(", ")})`;
  switch (action.does) {
    case "create":
    case "drop":
    case "rename":
      return call(
        action.does + action.type.replace(/^./, (letter) => letter.toUpperCase()),
        action.name,
        "to" in action ? action.to : undefined,
      );
    case "addColumn":
      return call(action.does, action.name, action.column, action.sql);
    case "dropColumn":
    case "renameColumn":
      return call(action.does, action.name, action.column, "to" in action ? action.to : undefined);
    case "rebuild": {
      const { name, columns, convert, drop } = action;
      const others = Object.fromEntries(OTHER_DIALECTS.map((dialect) => [dialect, action[dialect]]));
      const given = Object.entries({ columns, ...others, convert, drop }).filter(
        ([, value]) => Object.keys(value ?? {}).length > 0,
      );
      const head = `m.rebuildTable(${stringOf(name)}`;
      return given.length > 0 ? `${head}, ${dataOf(Object.fromEntries(given), "    ", head.length + 3)})` : `${head})`;
    }
    case "sql": {
      const own = OTHER_DIALECTS.flatMap((name) =>
        action[name] === undefined ? [] : `${name}: ${templateOf(action[name])}`,
      );
      return `m.sql(${own.length > 0 ? `{ ${own.join(", ")} }` : templateOf(action.sql)})`;
    }
    case "run":
      return unwritten(tag);
  }
}

/** An operation as a line of a report. */
export function summaryOf(action: Planned): string {
  const head = "to" in action ? `${labelOf(action)} to ${action.to}` : labelOf(action);
  if (action.does === "sql" && action.notes) return `${head}: ${action.notes.join(" ")}`;
  if (action.does !== "rebuild") return head;
  const details = [
    ...(action.notes ?? []),
    ...Object.entries(action.convert ?? {}).map(([column, [from, to]]) => `Converts ${column} from ${from} to ${to}.`),
    ...(action.drop?.length ? [`Drops ${action.drop.join(", ")}.`] : []),
  ];
  return details.length > 0 ? `${head}: ${details.join(" ")}` : head;
}

export function printSnapshot(snapshot: Snapshot): string {
  const header = commentOf(`The schema after step ${snapshot.step}. Written by keelson, and never edited.`);
  return `${header}\nexport default ${dataOf(snapshot, "", WIDTH)} as const;\n`;
}

export function printIndex(steps: readonly string[], extension: string): string {
  const names = steps.map((_, at) => `step${at + 1}`);
  const line = `export const migrations = [${names.join(", ")}] as const;`;
  return [
    INDEX_HEADER,
    ...steps.map((step, at) => `import ${names[at]} from ${stringOf(`./${step}${extension}`)};`),
    "",
    line.length <= WIDTH
      ? line
      : `export const migrations = [\n${names.map((name) => `  ${name},\n`).join("")}] as const;`,
    "",
  ].join("\n");
}
