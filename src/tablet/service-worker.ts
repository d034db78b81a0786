import {
  cleanupOutdatedCaches,
  createHandlerBoundToURL,
  type PrecacheEntry,
  precacheAndRoute,
} from "workbox-precaching";
import { NavigationRoute, registerRoute } from "workbox-routing";
import { withInlinedDraft } from "./inlined-draft.ts";

// The types of a service worker and of a page cannot be loaded together, so the few we need are here.
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "activate",
    listener: (event: { waitUntil(work: Promise<void>): void }) => void,
  ): void;
  addEventListener(type: "message", listener: (event: MessageEvent<{ type?: string } | null>) => void): void;
};

// With a directory index this route would answer "/" before the one below.
precacheAndRoute(self.__WB_MANIFEST, { directoryIndex: "" });
cleanupOutdatedCaches();
// The office's code is not cached, so its page has to come from the server that has that code.
const page = createHandlerBoundToURL("index.html");
registerRoute(
  new NavigationRoute((request) => withInlinedDraft(page(request)), {
    denylist: [/^\/(api|office|trust)\b/],
  }),
);

// The very first page has to be served from the cache too, since it loads its later parts on demand.
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// A new version waits for the page's word, which comes only between patients.
self.addEventListener("message", (event) => {
  if (event.data?.type === "SKIP_WAITING") void self.skipWaiting();
});
