import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Route } from "./routes.ts";
import type { OfficeSession } from "./session/office-session.ts";

interface Office {
  session: OfficeSession;
  go: (route: Route) => void;
}

export const OfficeContext = createContext<Office | null>(null);

function useOffice(): Office {
  const office = useContext(OfficeContext);
  if (!office) throw new Error("This component can only be drawn inside an open office.");
  return office;
}

export function useSession(): OfficeSession {
  return useOffice().session;
}

/** Gives the function that opens another page of the office. */
export function useGo(): Office["go"] {
  return useOffice().go;
}
