import type { Tablet } from "./storage/device.ts";
import type { HandOver } from "./storage/hand-over.ts";

/** Each mode replaces the other's whole tree, and with it all that the other had in memory. */
export interface Modes {
  root: HTMLElement;
  showPatient(tablet: Tablet | Promise<Tablet>, handOver: HandOver): Promise<void>;
}
