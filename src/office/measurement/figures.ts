import { type Computed, computed, from, type Reason } from "../../analysis/computed.ts";
import type { Icc } from "../../analysis/measurement/retest.ts";
import { showNumber, showShare } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";

export function showReason(reason: Reason): string {
  return t("statistics.cannotBeComputed", { reason: t(`statistics.reason.${reason}`) });
}

export function showComputed<T>(result: Computed<T>, show: (value: T) => string): string {
  return result.kind === "computed" ? show(result.value) : showReason(result.reason);
}

export function inWords<T>(result: Computed<T>, show: (value: T) => string): Computed<string> {
  return from(result, (value) => computed(show(value)));
}

/** Shows a figure with a true minus sign, and with no sign before a figure that rounds to zero. */
export const showDecimals = (decimals: number) => (value: number) =>
  showNumber(Number(value.toFixed(decimals)) || 0, decimals).replace("-", "−");

export const showPercent = (percent: number) => showShare(percent / 100, 1);

export function showWithLimits(value: string, low: string, high: string): string {
  return t("statistics.withLimits", { value, low, high });
}

export function showIcc({ value, low, high }: Icc): string {
  const [shown, ...limits] = [
    showDecimals(3)(value),
    showComputed(low, showDecimals(3)),
    showComputed(high, showDecimals(3)),
  ];
  if (low.kind === "computed" && high.kind === "computed") return showWithLimits(shown, ...limits);
  return t("statistics.withoutLimits", { value: shown, reason: limits[low.kind === "computed" ? 1 : 0] });
}

export function showP(p: number): string {
  return p < 0.001 ? `< ${showNumber(0.001, 3)}` : showNumber(p, 3);
}
