// Node, in which the browser tests load this file, allows JSON only a default import with this attribute.
import manifest from "../../package.json" with { type: "json" };

export const appVersion: string = manifest.version;

/** The first release. Its tablets do not report their version. */
export const firstVersion = "0.1.0";

export function isOlderVersion(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

export function highestVersion(versions: readonly string[]): string {
  return versions.reduce((highest, each) => (isOlderVersion(highest, each) ? each : highest), firstVersion);
}
