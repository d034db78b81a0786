import { type Computed, computed, notComputable } from "../computed.ts";
import { meanOf, sdOf, varies } from "../moments.ts";
import type { Paired } from "./pairs.ts";

export function effectSize({ first, differences }: Paired): Computed<number> {
  return varies(first) ? computed(meanOf(differences) / sdOf(first)) : notComputable("no-variance");
}

export function standardisedResponseMean({ first, differences }: Paired): Computed<number> {
  return varies(differences, first)
    ? computed(meanOf(differences) / sdOf(differences))
    : notComputable("no-variance");
}
