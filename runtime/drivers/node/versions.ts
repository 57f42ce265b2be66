import { KeelsonError } from "../../errors.js";

/** The release of a package as `[major, minor]`. A bundle may have no `require`, and the release is then unknown. */
export function releaseOf(manifest: () => unknown): readonly [number, number] | undefined {
  try {
    const [major, minor] = (manifest() as { version: string }).version.split(".").map(Number);
    return [major!, minor!];
  } catch {
    return undefined;
  }
}

export const unsupported = (message: string): KeelsonError => new KeelsonError("cannot-open", message);
