import { DEFAULT_DIALECT } from "../../runtime/dialect-names.js";
import type { DialectName } from "../../runtime/tables/index.js";
import type { StarterDriver } from "../dialects/index.js";

export const firstSchema = (dialect: DialectName): string =>
  `import { boolean, dateTime, integer, schema, table, text } from "keelson";

export const todos = table("todos", {
  id: integer().autoIncrement(),
  title: text(),
  done: boolean().default(false),
  dueAt: dateTime().nullable(),
});

export const app = schema({ todos }${dialect === DEFAULT_DIALECT ? "" : `, { dialects: ["${dialect}"] }`});
export const { sql, select, insert, update, deleteFrom } = app;
`;

export function firstProgram(driver: StarterDriver, schemaSpecifier: string): string {
  const { entry, name, argument, preamble = "" } = driver;
  return `import { open } from "keelson";
import { ${name} } from "keelson/${entry}";
import { app, sql } from "${schemaSpecifier}";

async function main(): Promise<void> {
  ${preamble}const db = await open(app, ${name}(${argument}));
  await db.run(sql\`INSERT INTO todos (title) VALUES (\${"Sand the hull"})\`);

  // Each row is { title: string; dueAt: Date | null }. Misspell a column, and the build fails.
  const rows = await db.all(sql\`SELECT title, due_at FROM todos WHERE NOT done\`);
  for (const { title, dueAt } of rows) console.log(title.toUpperCase(), dueAt?.toDateString() ?? "(no date)");
  await db.close();
}

void main();
`;
}
