import { render } from "preact";
import { screensOf } from "../study/draft.ts";
import { setLanguage } from "../ui/i18n.ts";
import { painted } from "../ui/painted.ts";
import { requireSecureContext } from "../ui/secure-context.ts";
import { firstLook } from "./first-look.ts";
import { becomeTheWorkingTab } from "./one-tab.tsx";
import { Answering } from "./patient/answering.ts";
import { PatientMode } from "./patient/patient-mode.tsx";
import { type Device, deviceIn, loadDevice, type Tablet } from "./storage/device.ts";
import { type HandOver, handOverIn, loadHandOver } from "./storage/hand-over.ts";

// Only what a patient needs to see the question is imported outright. The build checks its size.

/** Each mode replaces the other's whole tree, and with it all that the other had in memory. */
export interface Modes {
  root: HTMLElement;
  showPatient(tablet: Tablet | Promise<Tablet>, handOver: HandOver): Promise<void>;
}

const staffSide = () => import("./staff/main.tsx");
const openDatabase = async () => new (await import("./storage/database.ts")).TabletDatabase();
const outboxOf = async (tablet: Tablet | Promise<Tablet>) =>
  (await import("./background.ts")).outboxOf(await tablet);

export async function startTablet(root: HTMLElement): Promise<void> {
  requireSecureContext();
  const { alone, slots } = firstLook();
  await becomeTheWorkingTab(root, alone);
  // Whatever goes wrong in the quick way, the usual way tries again, and explains.
  const found = await slots.then(handOverAmong).catch(() => null);

  const modes: Modes = {
    root,
    async showPatient(tablet, handOver) {
      if (handOver.stage === "finished") await setLanguage(handOver.language, "patient", handOver.screens);
      else await setLanguage(handOver.draft.language, "patient", screensOf(handOver.draft, handOver.library));
      const answering = new Answering(tablet, handOver);
      const send = async () => (await outboxOf(tablet)).sendNow();
      const callStaff = async () =>
        (await staffSide()).askForPin(modes, await tablet, answering.handOver.value);
      render(null, root);
      render(<PatientMode answering={answering} onFinished={send} onStaff={callStaff} />, root);
    },
  };

  if (found) {
    const tablet = painted().then(async () => ({ db: await openDatabase(), device: found.device }));
    await modes.showPatient(tablet, found.handOver);
    await outboxOf(await tablet);
    return;
  }

  const db = await openDatabase();
  const device = await loadDevice(db);
  const tablet = device && { db, device };
  const handOver = tablet && (await loadHandOver(tablet));
  if (!tablet || !handOver) return (await staffSide()).startStaff(modes, db, tablet);
  await modes.showPatient(tablet, handOver);
  await outboxOf(tablet);
}

async function handOverAmong(all: unknown[] | null): Promise<{ device: Device; handOver: HandOver } | null> {
  const [stored, ...slots] = all ?? [];
  const device = deviceIn(stored);
  const handOver = device && (await handOverIn(slots, device));
  return device && handOver && { device, handOver };
}
