import { Notice } from "../ui/controls/notice.tsx";
import { ReadingProblems } from "../ui/reading-problems.tsx";
import { explain, t } from "../ui/text/i18n.ts";
import { nameOfDevice, type OfficeView } from "./session/view.ts";

/** Whatever the collector has lost, changed or made up. */
export function ReadingNotices({ view }: { view: OfficeView }) {
  return (
    <>
      {view.outdated && <Notice tone="warning">{explain(view.outdated)}</Notice>}
      {view.badStatements > 0 && <Notice tone="warning">{t("office.badStatements")}</Notice>}
      {view.reading.ledger.withdrawn
        .filter(({ namesakes }) => namesakes.length > 0)
        .map(({ id, current: { number } }) => (
          <Notice key={id} tone="warning">
            {t("office.listing.withdrawnNamesake", { number })}
          </Notice>
        ))}
      <ReadingProblems
        losses={view.reading}
        setAside={view.reading.ledger.setAside.length}
        nameOf={(device) => nameOfDevice(view, device)}
      />
    </>
  );
}
