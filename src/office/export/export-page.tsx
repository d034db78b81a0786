import { useSignal } from "@preact/signals";
import { exportFiles, type Format, formats } from "../../exchange/export/files.ts";
import { zipChunks } from "../../exchange/tables/zip.ts";
import { reportFor } from "../../reading/findings.ts";
import { today } from "../../study/calendar.ts";
import { download } from "../../ui/browser/download.ts";
import { painted } from "../../ui/browser/painted.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";
import { WordingNote } from "../../ui/wording-note.tsx";
import { DataPage } from "../data-page.tsx";
import { NextSteps } from "../next-steps.tsx";
import { useSession } from "../office-context.ts";

export function ExportPage() {
  const session = useSession();
  const { study, ledger } = session.snapshot.value.reading;
  const format = useSignal<Format>("csv");
  const anonymise = useSignal(false);
  const saved = useSignal<{ name: string; report: string } | null>(null);
  const action = useAction();

  const save = action.submit(async () => {
    saved.value = null;
    await session.sync();
    const { reading } = session.snapshot.value;
    const report = reportFor(reading, anonymise.value);
    const name = `venterom-${format.value}${anonymise.value ? "-anonymised" : ""}-${today()}.zip`;
    const chunks: Uint8Array[] = [];
    let lastPause = 0;
    for (const chunk of zipChunks(
      exportFiles(reading, { format: format.value, anonymise: anonymise.value, report }),
    )) {
      chunks.push(chunk);
      // A large study takes a while, and the page should stay alive meanwhile.
      if (performance.now() - lastPause > 300) lastPause = await painted().then(() => performance.now());
    }
    download(name, chunks, "application/zip");
    saved.value = { name, report };
  });

  return (
    <DataPage title={t("office.pages.export")}>
      <WordingNote study={study} loud />
      {ledger.responses.length === 0 && <NextSteps />}
      <form class="card" onSubmit={save}>
        <fieldset class="stack formats" disabled={action.busy}>
          <legend>{t("office.export.format")}</legend>
          {formats.map((each) => (
            <label key={each} class="pick">
              <input
                type="radio"
                name="format"
                checked={format.value === each}
                onChange={() => (format.value = each)}
              />
              <span>
                <strong>{t(`office.export.formats.${each}.name`)}</strong>{" "}
                <span class="soft small">{t(`office.export.formats.${each}.about`)}</span>
              </span>
            </label>
          ))}
        </fieldset>
        <div>
          <Tick
            label={t("office.export.anonymise")}
            value={anonymise.value}
            disabled={action.busy}
            onChange={(on) => (anonymise.value = on)}
          />
          <p class="soft small">{t("office.export.anonymiseHint")}</p>
        </div>
        <p>{t("office.export.readable")}</p>
        <Failure of={action} />
        <button type="submit" class="primary add" disabled={action.busy}>
          <Icon name="download" />
          {t(action.busy ? "office.working" : "office.export.download")}
        </button>
        {saved.value && (
          <div class="notice" role="status">
            <div>
              <strong>{t("office.export.saved", { file: saved.value.name })}</strong>
              <p class="report" lang="en">
                {saved.value.report}
              </p>
            </div>
          </div>
        )}
      </form>
    </DataPage>
  );
}
