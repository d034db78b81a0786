import "./ui/styles/theme.css";
import "./ui/styles/base.css";
// The tablet's code is imported statically, because a dynamic import would delay a patient's first question.
// The office shares most of that code.
import { startTablet } from "./tablet/main.tsx";
import * as patientMode from "./tablet/patient-mode.ts";

async function start(root: HTMLElement): Promise<void> {
  if (/^\/office(\/|$)/.test(location.pathname)) {
    // A patient who types the office's address, or finds it in another tab, gets the questionnaire.
    patientMode.whenItBegins(() => location.replace("/"));
    if (!(await patientMode.isOn())) return (await import("./office/main.tsx")).startOffice(root);
    history.replaceState(null, "", "/");
  }
  return startTablet(root);
}

const root = document.getElementById("app");
if (root) {
  // Back can bring a page out of the browser's memory just as it was, signed in, to whoever holds the tablet.
  addEventListener("pagehide", () => (root.hidden = true));
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  start(root).catch(async (error: unknown) => (await import("./ui/stopped.tsx")).showStopped(root, error));
}
