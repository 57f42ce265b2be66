import { existsSync, type FSWatcher, statSync, watch } from "node:fs";
import { dirname } from "node:path";
import { globSync } from "tinyglobby";
import { type LiveProject, normalized } from "./live-project.js";
import type { Projects } from "./projects.js";

/** An editor saves a file in several steps, and a checkout changes many. */
const SETTLE_MS = 100;
const SOURCE_OR_FOLDER = /\.([cm]?[jt]sx?|sql)$|\/[^/.]*$/i;

const isWithin = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

/**
 * Calls back, with the projects refreshed, when a file that they have read changes or a new one appears. It watches
 * folders, because an editor may save a file by putting another in its place.
 */
export class Watcher {
  private readonly watched = new Map<string, { readonly inode: number; readonly watcher: FSWatcher }>();
  /** The files that were read, and the folders that lead to those that are missing. */
  private inputs = new Set<string>();
  /** A project gives the same list until it is refreshed, and then the disk is searched again. */
  private readonly subfolders = new WeakMap<readonly string[], string[]>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly projects: Projects,
    private readonly changed: () => void,
  ) {}

  /** Call it after each use of the projects, which may have read other files. */
  update(): void {
    const folders = new Set(this.projects.all.flatMap((project) => this.foldersOf(project)));
    // A new migration shows only in its folder.
    for (const path of this.projects.all.flatMap(({ historyInputs }) => historyInputs)) folders.add(path);
    this.inputs = new Set();
    for (const project of this.projects.all) {
      for (let path of [...project.inputs, ...project.folders]) {
        if (isSettled(project, path)) continue;
        for (this.inputs.add(path); !folders.has((path = dirname(path))) && !existsSync(path);) this.inputs.add(path);
        folders.add(path);
      }
    }
    for (const [folder, { inode, watcher }] of this.watched) {
      if (folders.has(folder) && inodeOf(folder) === inode) continue;
      watcher.close();
      this.watched.delete(folder);
    }
    for (const folder of folders) if (!this.watched.has(folder)) this.start(folder);
    // A file may have changed after it was read and before it was watched.
    if (this.projects.all.some((project) => project.isOutdated())) this.wake();
  }

  close(): void {
    clearTimeout(this.timer);
    for (const { watcher } of this.watched.values()) watcher.close();
    this.watched.clear();
  }

  private foldersOf(project: LiveProject): string[] {
    const { folders, outputFolders } = project;
    let found = this.subfolders.get(folders);
    if (found) return found;
    const options = { absolute: true, onlyDirectories: true, ignore: ["**/node_modules"] };
    found = [...folders, ...folders.flatMap((cwd) => globSync("**", { ...options, cwd }).map(normalized))];
    found = found.filter((folder) => !outputFolders.some((output) => isWithin(folder, output)));
    this.subfolders.set(folders, found);
    return found;
  }

  private start(folder: string): void {
    const inode = inodeOf(folder);
    if (inode === undefined) return;
    const watcher = watch(folder, (event, name) => {
      // A new folder in its place may have the same inode, and the watch ends with the old one.
      if (event === "rename" && folder.endsWith(`/${name}`)) this.forget(folder);
      else if (!name || this.matters(normalized(`${folder}/${name}`))) this.wake();
    });
    this.watched.set(folder, { inode, watcher: watcher.on("error", () => this.forget(folder)) });
  }

  private forget(folder: string): void {
    this.watched.get(folder)?.watcher.close();
    this.watched.delete(folder);
    this.wake();
  }

  private matters(path: string): boolean {
    const isNew = ({ folders, outputFolders }: LiveProject): boolean =>
      folders.some((folder) => isWithin(path, folder)) && !outputFolders.some((folder) => isWithin(path, folder));
    const { all } = this.projects;
    // What a build has just written for the next project, that one has read already.
    const answers = all.flatMap((project) => project.hasChanged(path) ?? []);
    if (this.inputs.has(path)) return answers.length === 0 || answers.includes(true);
    if (all.some(({ historyInputs }) => historyInputs.includes(dirname(path)))) return true;
    return SOURCE_OR_FOLDER.test(path) && all.some(isNew);
  }

  private wake(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.projects.refresh();
      this.changed();
    }, SETTLE_MS);
  }
}

const inodeOf = (folder: string): number | undefined => statSync(folder, { throwIfNoEntry: false })?.ino;

/** Installed packages have thousands of files, of which only those that carry tables are worth a watch. */
function isSettled(project: LiveProject, path: string): boolean {
  return path.includes("/node_modules/") && !project.embeds(path);
}
