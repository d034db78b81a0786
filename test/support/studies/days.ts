import { addDays, addMonths } from "../../../src/study/calendar.ts";

/** In the time zone that the tests give their browsers. */
export const today = () => new Date().toLocaleDateString("sv", { timeZone: "Europe/Oslo" });

export const ago = (months, days = 0) => addDays(addMonths(today(), -months), -days);
