import type { ComponentChildren } from "preact";
import { t } from "../text/i18n.ts";
import { Failure, useAction } from "./action.tsx";
import { Dialog } from "./dialog.tsx";

interface Props {
  title: string;
  submit: string;
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Closes when its work is done. If the work fails it says why, and keeps what was typed. */
export function FormDialog({ title, submit, onSubmit, onClose, children }: Props) {
  const action = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack" noValidate onSubmit={action.submit(async () => onSubmit().then(onClose))}>
        {children}
        <Failure of={action} />
        <div class="row">
          <button type="submit" class="primary" disabled={action.busy}>
            {submit}
          </button>
          <button type="button" onClick={onClose}>
            {t("shared.action.cancel")}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
