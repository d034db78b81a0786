import { Failure, useAction } from "../../ui/controls/action.tsx";
import { AuthorField } from "../session/author-field.tsx";

export function ImportButton({ label, onImport }: { label: string; onImport: () => Promise<void> }) {
  const action = useAction();
  return (
    <>
      <form class="fields pairs" noValidate onSubmit={action.submit(onImport)}>
        <AuthorField />
        <button type="submit" class="primary" disabled={action.busy}>
          {label}
        </button>
      </form>
      <Failure of={action} />
    </>
  );
}
