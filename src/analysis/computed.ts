/** Each has a text under `statistics.reason`. */
export type Reason = "too-few-rows" | "no-variance" | "singular-matrix" | "no-pairs";

export type Computed<T> = { kind: "computed"; value: T } | { kind: "not-computable"; reason: Reason };

export function computed<T>(value: T): Computed<T> {
  return { kind: "computed", value };
}

export function notComputable(reason: Reason): Computed<never> {
  return { kind: "not-computable", reason };
}
