import { useSignal } from "@preact/signals";
import { render } from "preact";
import { readKeyFile, type StudyKey } from "../admin/study-key.ts";
import { utf8 } from "../sealing/bytes.ts";
import { Connection } from "../sync/connection.ts";
import { DemoKey, Health, SetUpState } from "../sync/messages.ts";
import { requireSecureContext } from "../ui/browser/secure-context.ts";
import { Bar } from "../ui/controls/bar.tsx";
import { setLanguage, staffLanguage } from "../ui/text/i18n.ts";
import { OfficeSession } from "./session/office-session.ts";
import "./office.css";
import { OpenKey } from "./entrance/open-key.tsx";
import { Recover } from "./entrance/recover.tsx";
import { OpenOffice } from "./open-office.tsx";
import { SetUp, setUpToken } from "./set-up/set-up.tsx";

const connection = new Connection(location.origin);

export async function startOffice(root: HTMLElement): Promise<void> {
  requireSecureContext();
  await setLanguage(staffLanguage(), "office");
  if ((await connection.get("health", Health)).demo) {
    const key = await readKeyFile(utf8((await connection.post("demo/key", {}, DemoKey)).keyFile));
    render(<Bar part="office" />, root);
    return render(
      <OpenOffice
        session={await OfficeSession.open(key, connection)}
        first={location.hash === "#try" ? "instruments" : "overview"}
        locks={false}
      />,
      root,
    );
  }
  render(<Entrance empty={(await connection.get("set-up", SetUpState)).needed} />, root);
}

function Entrance({ empty }: { empty: boolean }) {
  const session = useSignal<OfficeSession | null>(null);
  const recovering = useSignal(false);
  async function open(key: StudyKey) {
    session.value = await OfficeSession.open(key, connection);
    history.replaceState(null, "", location.pathname);
  }

  if (session.value)
    return <OpenOffice session={session.value} first={empty ? "tablets" : "overview"} locks />;
  return (
    <>
      <Bar part="office" />
      {empty ? (
        <SetUp connection={connection} onKey={open} />
      ) : recovering.value ? (
        <Recover connection={connection} onKey={open} onBack={() => (recovering.value = false)} />
      ) : (
        <OpenKey usedLink={setUpToken() !== ""} onKey={open} onLost={() => (recovering.value = true)} />
      )}
    </>
  );
}
