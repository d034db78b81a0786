import { signal } from "@preact/signals";

export const pages = [
  "overview",
  "participants",
  "responses",
  "charts",
  "report",
  "measurement",
  "paper",
  "import",
  "audit",
  "export",
  "tablets",
  "instruments",
  "study",
] as const;
export type Page = (typeof pages)[number];

/** What is behind one of the overview's numbers. */
export type Listing =
  | { of: "arrived" | "due" | "overdue" | "flags" | "strays" }
  | { of: "done" | "expected"; visit: string; site: string | undefined };

export type Route =
  | { page: Page }
  | { page: "participant"; participant: string }
  | { page: "listing"; listing: Listing }
  | { page: "consent"; participant: string; consent: string }
  | { page: "conflicts" | "withdrawn" };

/** Where the coordinator is. A browser writes its history to disk, so that gets only a place in this list. */
export class Routes {
  readonly current;
  readonly #visited: Route[];

  constructor(first: Route) {
    this.current = signal(first);
    this.#visited = [first];
    history.replaceState(0, "", location.pathname);
    addEventListener("popstate", ({ state }) => {
      this.current.value = this.#visited[Number(state)] ?? first;
    });
  }

  readonly go = (route: Route): void => {
    history.pushState(this.#visited.push(route) - 1, "");
    this.current.value = route;
  };
}
