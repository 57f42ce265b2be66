import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { KEELSON } from "../support/commands.js";
import { readPage } from "../support/markdown.js";
import { succeed } from "../support/packed.js";
import { Project, SCHEMA } from "../support/project.js";

const FILES = {
  "schema.ts": SCHEMA,
  "queries.ts": 'import { sql } from "./schema.js";\nexport const frames = sql`SELECT grams AS weight FROM frame`;\n',
  "main.ts": 'import { frames } from "./queries.js";\nexport const row = frames["~row"];\nrow.weight.toFixed();\n',
  "written.ts": 'import { sql } from "./schema.js";\nexport const all = sql<{ id: string }>`SELECT * FROM hive`;\n',
};

const SCRIPT = `
local seen = {}
local function wait(what, test) assert(vim.wait(60000, test, 20), "no " .. what) end
local function open(name)
  vim.cmd.edit(name)
  wait("client", function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
end
local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  return vim.lsp.get_clients()[1]:request_sync(method, vim.lsp.util.make_position_params(0, "utf-16"), 60000, 0).result
end
local function problems(count)
  wait(count .. " problems", function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(d) return d.code .. " " .. vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col) end, vim.diagnostic.get(0))
end
local function change(edit)
  local tick = vim.b.changedtick
  edit()
  wait("edit", function() return vim.b.changedtick ~= tick end)
  vim.cmd("silent wall")
end

open("main.ts")
seen.hover = ask("textDocument/hover", 2, 14).contents.value
seen.completion = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion", 3, 4).items)
vim.fn.setline(3, "row.wieght.toFixed();")
seen.typed = problems(1)
vim.fn.setline(3, "row.weight.toFixed();")
problems(0)
vim.api.nvim_win_set_cursor(0, { 3, 5 })
change(function() vim.lsp.buf.rename("mass") end)

open("queries.ts")
vim.cmd("silent 2s/grams/gramz/")
seen.sql = problems(1)
vim.cmd("silent 2s/gramz/grams/")

open("written.ts")
change(function() vim.lsp.buf.code_action({ context = { only = { "source.fixAll.keelson" }, diagnostics = {} }, apply = true }) end)
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
`;

describe("keelson lsp --typescript in Neovim, set up as the manual says", () => {
  const project = new Project(FILES).useNative();
  let seen;

  before(() => {
    mkdirSync(project.path("node_modules/.bin"));
    symlinkSync(KEELSON, project.path("node_modules/.bin/keelson"));
    project.write({ "init.lua": /```lua\n([^]*?)```/.exec(readPage("docs/editors.md"))[1], "script.lua": SCRIPT });
    const home = ["STATE", "DATA", "CACHE", "CONFIG"].map((kind) => `XDG_${kind}_HOME=${project.path(".home")}`);
    succeed(project.folder, "env", ...home, "nvim", "--headless", "-n", "-u", "init.lua", "-l", "script.lua");
    seen = JSON.parse(project.read("seen.json"));
  });

  it("has a row's type from a file that is not open", () => {
    assert.match(seen.hover, /const row: \{\s+weight: number;\s+\}/);
    assert.deepEqual(seen.completion, ["weight"]);
    assert.deepEqual(seen.typed, ["2551 wieght"]);
  });

  it("underlines a misspelt column", () => assert.deepEqual(seen.sql, ["unknown-column gramz"]));

  it("renames a key in SQL and TypeScript, and changes nothing else", () => {
    for (const name of ["main.ts", "queries.ts"])
      assert.equal(project.read(name), FILES[name].replace("weight", "mass"));
  });

  it("rewrites a stale type", () => assert.match(project.read("written.ts"), /sql<Row<typeof hive>>`/));
});
