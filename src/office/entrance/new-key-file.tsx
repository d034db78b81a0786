import { type Signal, signal } from "@preact/signals";
import { type StudyKey, writeKeyFile } from "../../admin/study-key.ts";
import { Fault } from "../../base/fault.ts";
import { download } from "../../ui/browser/download.ts";
import { TextField } from "../../ui/controls/field.tsx";
import { shortId } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";

const shortest = 12;

/** A passphrase being chosen, and the key file that it protects. */
export class NewKeyFile {
  readonly passphrase: Signal<string> = signal("");
  readonly again: Signal<string> = signal("");

  static nameFor(key: StudyKey): string {
    return `venterom-${shortId(key.signer.id)}.key`;
  }

  async save(key: StudyKey): Promise<void> {
    const passphrase = this.passphrase.value.normalize("NFC");
    if ([...passphrase.trim()].length < shortest) {
      throw new Fault("short-passphrase", "The passphrase is too short.", { shortest });
    }
    if (passphrase !== this.again.value.normalize("NFC")) {
      throw new Fault("passphrases-differ", "The two passphrases differ.");
    }
    download(NewKeyFile.nameFor(key), await writeKeyFile(key, passphrase), "application/octet-stream");
  }
}

export function PassphraseFields({ keyFile }: { keyFile: NewKeyFile }) {
  return (
    <>
      <TextField
        label={t("office.keyFile.passphrase")}
        hint={t("office.keyFile.hint", { shortest })}
        type="password"
        autocomplete="new-password"
        text={keyFile.passphrase}
      />
      <TextField
        label={t("office.keyFile.again")}
        type="password"
        autocomplete="new-password"
        text={keyFile.again}
      />
    </>
  );
}
