import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { ENV } from "../support/packed.js";
import { itChecks, Stack, titles } from "./support.js";

const PAGE = `import { titles } from "@/titles";
import { migrations } from "@/migrations";
import { open } from "@/open.sql.ts";

export default async function Home() {
  return <main>{\`\${await titles()}, \${typeof migrations}, \${typeof open}\`}</main>;
}
`;

describe("Next", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    // The other templates fetch their fonts.
    stack
      .create("npx -y create-next-app@16 app --ts --eslint --app --empty --no-tailwind --use-npm --disable-git --yes")
      .init();
    stack.write({
      "titles.ts": titles("./schema"),
      "app/page.tsx": PAGE,
      "open.sql": "import './schema';\nopen: SELECT title FROM todos WHERE NOT done;",
    });
    stack.succeed("npx keelson migration new init");
    stack.write({
      "tsconfig.json": stack.read("tsconfig.json").replace('"strict"', '"allowImportingTsExtensions": true, $&'),
    });
    stack.succeed("npx keelson generate");
  });

  it("builds with Turbopack, with migrations and a .sql file, and lints", () => {
    assert.match(stack.succeed("npm run build"), /Turbopack/);
    assert.match(stack.read(".next/server/app/index.html"), /SAND THE HULL, object, function/);
    stack.succeed("npm run lint");
  });

  it("serves a page in development", async () => {
    const options = { cwd: stack.folder, env: ENV, detached: true };
    const server = spawn("npm", ["run", "dev", "--", "--hostname", "127.0.0.1", "--port", "0"], options);
    try {
      let output = "";
      for await (const data of server.stdout.iterator({ destroyOnReturn: false }))
        if (/Ready/.test((output += data))) break;
      const response = await fetch(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0]);
      assert.match(await response.text(), /SAND THE HULL, object, function/);
    } finally {
      process.kill(-server.pid, "SIGKILL");
    }
  });

  itChecks(stack, "npm run build", "titles.ts");
});

describe("Vite", function () {
  this.timeout(600_000);
  const stack = new Stack();
  const view = `import type { Database } from "keelson";
import { sql } from "./schema.ts";

export async function titles(db: Database): Promise<string> {
  const rows = await db.all(sql\`SELECT title, due_at FROM todos\`);
  return rows.map((row) => row.title.toUpperCase()).join();
}
`;
  before(() => {
    stack.create("npx -y create-vite@9 app --template react-ts --no-interactive").init();
    const main = `import { titles } from "./titles.ts";\n${stack.read("src/main.tsx")}Object.assign(window, { titles });\n`;
    stack.write({ "src/titles.ts": view, "src/main.tsx": main });
  });

  it("builds and lints", () => {
    assert.match(stack.succeed("npm run build && cat dist/assets/*.js"), /SELECT title, due_at FROM todos/);
    stack.succeed("npm run lint");
  });

  itChecks(stack, "npm run build", "src/titles.ts");
});

describe("Nest", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.create("npx -y @nestjs/cli@12 new app --package-manager npm --skip-git --skip-install </dev/null").init();
    stack.write({ "src/titles.ts": titles("./schema.js") });
  });

  it("builds what runs, lints and passes its tests", () => {
    stack.succeed("npm run build && npm run lint && npm test");
    assert.match(
      stack.succeed(`node -e 'import("./dist/titles.js").then((m) => m.titles()).then(console.log)'`),
      /SAND THE HULL/,
    );
  });

  itChecks(stack, "npm run build", "src/titles.ts");
});

describe("SvelteKit", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.create("npx -y sv@latest create app --template minimal --types ts --no-add-ons --no-install").init();
    stack.write({
      "src/titles.ts": titles("./schema"),
      "src/routes/+page.server.ts":
        'import { titles } from "../titles";\nexport const prerender = true;\nexport const load = async () => ({ text: await titles() });\n',
      "src/routes/+page.svelte":
        '<script lang="ts">\n  let { data } = $props();\n</script>\n\n<p>{data.text.trim()}</p>\n',
    });
  });

  it("checks and builds", () => {
    stack.succeed("npm run check && npm run build");
    assert.match(stack.read(".svelte-kit/output/prerendered/pages/index.html"), /SAND THE HULL/);
  });

  itChecks(stack, "npm run check", "src/titles.ts");
});
