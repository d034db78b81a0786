import { compareText } from "../../../base/ordering.ts";
import { textsIn } from "../../../questionnaire/strings.ts";
import type { Wording } from "../../../questionnaire/wording.ts";
import type { Study } from "../../../study/plan/definition.ts";
import { statusTexts } from "../study-labels.ts";
import { type ColumnOf, type StudyTable, tableOf, textColumn } from "../table.ts";

const columns: ColumnOf<{ hash: string; wording: Wording; key: string; text: string }>[] = [
  textColumn("instrument", "Instrument", "key", ({ wording }) => wording.instrument),
  textColumn("language", "Language", "key", ({ wording }) => wording.language),
  textColumn(
    "wording_status",
    "Status of the wording",
    "provenance",
    ({ wording }) => statusTexts[wording.status],
  ),
  textColumn("wording_hash", "Hash of the wording", "key", ({ hash }) => `sha256:${hash}`),
  textColumn("wording_licence", "Licence of the wording", "provenance", ({ wording }) => wording.licence),
  textColumn("copyright", "Copyright", "provenance", ({ wording }) => wording.copyright),
  textColumn("key", "Place in the wording", "key", ({ key }) => key),
  textColumn("text", "Text", "detail", ({ text }) => text),
];

/** Every text that the study has ever published, so that `wording_hash` leads to the very words. */
export function wordingTable({ library }: Study): StudyTable {
  const placeOf = ([hash, { instrument, language }]: [string, Wording]) =>
    `${instrument} ${language} ${hash}`;
  return tableOf("wordings", columns, () =>
    [...library.wordings]
      .sort((a, b) => compareText(placeOf(a), placeOf(b)))
      .flatMap(([hash, wording]) =>
        [...textsIn(wording)].map(([key, text]) => ({ hash, wording, key, text })),
      ),
  );
}
