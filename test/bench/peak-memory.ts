const report = "process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** The environment in which a Node process says, as it ends, the most memory that it has had resident. */
export const reportingPeakMemory = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(report)}`,
};

/** In millions of bytes. */
export function peakMemoryIn(stderr: string): number {
  return (Number(stderr.match(/^peak (\d+)$/m)[1]) * 1024) / 1e6;
}
