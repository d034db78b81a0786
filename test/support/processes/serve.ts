import { onTestFinished } from "vitest";
import { temporaryFolder } from "../collector.ts";
import { CollectorProcess } from "./collector-process.ts";

/** Starts `venterom serve` for one Vitest test, by default as the demo. Browser tests have the fixture `serve`. */
export function serve(flags?: string[]): Promise<CollectorProcess> {
  const collector = new CollectorProcess(temporaryFolder(), flags);
  onTestFinished(() => collector.stop());
  return collector.start();
}
