import { Failure, useAction } from "../../ui/controls/action.tsx";
import { AuthorField } from "../session/author.tsx";
import type { Desk } from "../session/office-session.ts";

export function ImportButton({
  desk,
  label,
  onImport,
}: {
  desk: Desk;
  label: string;
  onImport: () => Promise<void>;
}) {
  const action = useAction();
  return (
    <>
      <form class="fields pairs" noValidate onSubmit={action.submit(onImport)}>
        <AuthorField desk={desk} />
        <button type="submit" class="primary" disabled={action.busy}>
          {label}
        </button>
      </form>
      <Failure of={action} />
    </>
  );
}
