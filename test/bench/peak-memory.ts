// Linux carries `maxRSS` over from the parent process, so there the process's own high-water mark is read.
const report = `import { existsSync, readFileSync } from "node:fs";
const status = "/proc/self/status";
const peak = () =>
  existsSync(status) ? readFileSync(status, "utf8").match(/VmHWM:\\s*(\\d+)/)[1] : process.resourceUsage().maxRSS;
process.on("exit", () => console.error("peak", peak()));`;

/** The environment in which a Node process says, as it ends, the most memory that it has had resident. */
export const reportingPeakMemory = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(report)}`,
};

/** In millions of bytes. */
export function peakMemoryIn(stderr: string): number {
  return (Number(stderr.match(/^peak (\d+)$/m)[1]) * 1024) / 1e6;
}
