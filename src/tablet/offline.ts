import { signal } from "@preact/signals";
import { Workbox } from "workbox-window";
import { Fault } from "../base/fault.ts";

const workbox = "serviceWorker" in navigator ? new Workbox("/service-worker.js") : null;

export const updateIsWaiting = signal(false);
workbox?.addEventListener("waiting", () => {
  updateIsWaiting.value = true;
});

let registration: Promise<ServiceWorkerRegistration | undefined> | undefined;

/** Starts to put the whole app in the cache. Offline it fails, and the cache stays as it is. */
export function cacheApp(): Promise<ServiceWorkerRegistration | undefined> {
  registration ??= workbox?.register({ immediate: true }).catch(() => undefined);
  return registration ?? Promise.resolve(undefined);
}

/** A tablet's page may stay open for weeks, and a browser looks for a new version only when one loads. */
export async function lookForUpdate(): Promise<void> {
  const registered = await cacheApp();
  await registered?.update().catch(() => undefined);
  // Workbox stops listening after an update that failed to download.
  if (registered?.waiting && registered.active) updateIsWaiting.value = true;
}

/** Resolves once the app would start with no network. */
export async function readyForOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  const registered = await cacheApp();
  const worker = registered?.installing ?? registered?.waiting ?? registered?.active;
  if (serviceWorker?.controller) return;
  await new Promise<void>((resolve, reject) => {
    const check = () => {
      if (worker?.state === "activated") resolve();
      else if (!worker || worker.state === "redundant") {
        reject(new Fault("no-offline", "The browser would not keep the app for use without a network."));
      }
    };
    worker?.addEventListener("statechange", check);
    check();
  });
}

/** Only to be called when no patient is answering. */
export function applyUpdate(): void {
  workbox?.addEventListener("controlling", () => location.reload());
  workbox?.messageSkipWaiting();
}
