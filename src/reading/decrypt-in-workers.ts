import type { Job } from "./decrypt-worker.ts";
import { type Decrypt, inThisThread } from "./study-reader.ts";

type Texts = (string | null)[];

const payloadsPerJob = 100;
const mostWorkers = Math.min(navigator.hardwareConcurrency || 2, 8);
// Long enough to bridge the wait for the next part of a sync. After it no worker holds a key.
const idleMs = 1000;

const waiting: { job: Job; done: (texts: Texts | null) => void }[] = [];
const idle = new Set<() => void>();
let workers = 0;

/** Uses every core, and keeps the page alive meanwhile. A few bundles are not worth starting a worker for. */
export const decryptInWorkers: Decrypt = async (keyring, payloads) => {
  if (payloads.length < payloadsPerJob) return inThisThread(keyring, payloads);
  const parts: Promise<Texts>[] = [];
  for (let start = 0; start < payloads.length; start += payloadsPerJob) {
    const job = { identities: keyring.identities, payloads: payloads.slice(start, start + payloadsPerJob) };
    const texts = new Promise<Texts | null>((done) => waiting.push({ job, done }));
    parts.push(texts.then((got) => got ?? inThisThread(keyring, job.payloads)));
    const [wake] = idle;
    if (wake) wake();
    else if (workers < mostWorkers) void work();
  }
  return (await Promise.all(parts)).flat();
};

async function work(): Promise<void> {
  workers++;
  let worker: Worker | undefined;
  let broken = false;
  while (waiting.length > 0 || (await moreComes())) {
    const next = waiting.shift();
    if (!next) continue;
    // A worker may fail to load, as after an update of the server. The page then does the work itself.
    const texts: Texts | null = broken
      ? null
      : await new Promise<Texts>((resolve, reject) => {
          worker ??= new Worker(new URL("./decrypt-worker.ts", import.meta.url));
          worker.onmessage = ({ data }: MessageEvent<Texts>) => resolve(data);
          worker.onerror = reject;
          worker.postMessage(next.job);
        }).catch(() => null);
    broken = texts === null;
    next.done(texts);
  }
  worker?.terminate();
  workers--;
}

function moreComes(): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (more: boolean) => {
      idle.delete(wake);
      clearTimeout(timer);
      resolve(more);
    };
    const wake = () => end(true);
    const timer = setTimeout(end, idleMs, false);
    idle.add(wake);
  });
}
