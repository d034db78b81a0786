/** Printed on the demo's screens. It protects nothing but made-up participants. */
export const demoPin = "2468";
