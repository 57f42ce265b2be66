import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { temporaryFolder, writeFiles } from "./folders.js";

function program(name, advice) {
  const found = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (!found) throw new Error(`These tests need "${name}" on the PATH. ${advice}`);
  return found;
}

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.empty.hint": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "editor.wordWrap": "on",
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
};

/** Starts VS Code with an extension installed, on the loopback address, and opens a folder in a browser. */
export async function startEditor(vsix, folder, settings = {}, otherExtensions = []) {
  const server = program("code-server", "conda-forge has it: micromamba create -p DIR -c conda-forge code-server");
  const executablePath = program("chromium", "Debian has it: apt-get install chromium");
  const home = temporaryFolder();
  writeFiles(home, { "config.yaml": "auth: none\n", "data/User/settings.json": { ...SETTINGS, ...settings } });
  for (const files of otherExtensions) {
    const { publisher, name, version } = files["package.json"];
    writeFiles(join(home, `extensions/${publisher}.${name}-${version}`), files);
  }
  const places = [
    "--config",
    "config.yaml",
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "extensions"),
  ];
  // It needs the Node that is installed beside it, and is given no extension gallery to call.
  const env = { ...process.env, PATH: dirname(server) + delimiter + process.env.PATH, EXTENSIONS_GALLERY: "{}" };
  execFileSync(server, [...places, "--install-extension", vsix], { cwd: home, env, stdio: "pipe", timeout: 120_000 });

  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-workspace-trust",
  ];
  // In a group of its own, so that the processes it starts can be ended with it.
  const child = spawn(server, [...places, ...flags], { cwd: home, detached: true, env });
  let browser;
  const stop = async () => {
    await browser?.close();
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
  };
  try {
    const address = await new Promise((resolve, reject) => {
      let output = "";
      child.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
      child.stderr.on("data", (data) => (output += data));
      child.stdout.on("data", (data) => {
        const found = /listening on (http\S+)/.exec((output += data));
        if (found) resolve(found[1]);
      });
    });
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update"],
    });
    const page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
    page.setDefaultTimeout(90_000);
    await page.goto(`${address}?folder=${folder}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return { page, stop, home };
  } catch (error) {
    await stop();
    throw error;
  }
}
