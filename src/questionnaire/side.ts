import * as v from "valibot";

export const Side = v.picklist(["right", "left"]);
export type Side = v.InferOutput<typeof Side>;
