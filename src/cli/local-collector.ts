import { apiRoutes } from "../collector/http/routes.ts";
import { openDatabase } from "../collector/store/database.ts";
import { Store } from "../collector/store/store.ts";
import { Connection } from "../sync/connection.ts";
import { type Answered, answerRequestFile } from "../sync/file.ts";

/** Goes through the collector's own routes, so that a file meets every check that a request would. */
export async function answerInFolder(file: Uint8Array, folder: string): Promise<Answered> {
  const store = new Store(await openDatabase(folder, "existing"));
  try {
    return await answerRequestFile(file, new Connection("http://localhost", apiRoutes({ store }).fetch));
  } finally {
    await store.close();
  }
}
