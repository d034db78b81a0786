/** Each has a text under `statistics.reason`. */
export type Reason =
  | "too-few-rows"
  | "no-variance"
  | "singular-matrix"
  | "no-pairs"
  | "too-few-items"
  | "no-correlation"
  | "no-retest"
  | "no-baseline";

export type Computed<T> = { kind: "computed"; value: T } | { kind: "not-computable"; reason: Reason };

export function computed<T>(value: T): Computed<T> {
  return { kind: "computed", value };
}

export function notComputable(reason: Reason): Computed<never> {
  return { kind: "not-computable", reason };
}

/** Works on with the value, or passes on the reason that there is none. */
export function from<A, B>(first: Computed<A>, next: (value: A) => Computed<B>): Computed<B> {
  return first.kind === "computed" ? next(first.value) : first;
}
