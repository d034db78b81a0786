import { Failure, useAction } from "../../ui/controls/action.tsx";
import { AuthorField } from "../session/author.tsx";
import type { OfficeSession } from "../session/office-session.ts";

export function ImportButton({
  session,
  label,
  onImport,
}: {
  session: OfficeSession;
  label: string;
  onImport: () => Promise<void>;
}) {
  const action = useAction();
  return (
    <>
      <form class="fields pairs" noValidate onSubmit={action.submit(onImport)}>
        <AuthorField session={session} />
        <button type="submit" class="primary" disabled={action.busy}>
          {label}
        </button>
      </form>
      <Failure of={action} />
    </>
  );
}
