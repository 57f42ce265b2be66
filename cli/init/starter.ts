import { DEFAULT_DIALECT } from "../../runtime/dialect-names.js";
import type { DialectName } from "../../runtime/tables/index.js";

export type Driver = "node-sqlite" | "better-sqlite3" | "pg";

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

const DRIVERS: Record<Driver, { readonly name: string; readonly target: string; readonly before?: string }> = {
  "node-sqlite": { name: "nodeSqlite", target: '":memory:"' },
  "better-sqlite3": { name: "sqlite", target: '":memory:"' },
  pg: {
    name: "postgres",
    target: "url",
    before: `const url = process.env.DATABASE_URL;
  if (!url) throw new Error("Set DATABASE_URL to an empty database, as in postgres://me@localhost/app.");
  `,
  },
};

export function firstProgram(driver: Driver, schemaSpecifier: string): string {
  const { name, target, before = "" } = DRIVERS[driver];
  return `import { open } from "keelson";
import { ${name} } from "keelson/${driver}";
import { app, sql } from "${schemaSpecifier}";

async function main(): Promise<void> {
  ${before}const db = await open(app, ${name}(${target}));
  await db.run(sql\`INSERT INTO todos (title) VALUES (\${"Sand the hull"})\`);

  // Each row is { title: string; dueAt: Date | null }. Misspell a column, and the build fails.
  const rows = await db.all(sql\`SELECT title, due_at FROM todos WHERE NOT done\`);
  for (const { title, dueAt } of rows) console.log(title.toUpperCase(), dueAt?.toDateString() ?? "(no date)");
  await db.close();
}

void main();
`;
}
