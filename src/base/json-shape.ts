import { limits } from "./limits.ts";

const [quote, comma, backslash] = [0x22, 0x2c, 0x5c];
// Square and curly brackets differ in this bit alone.
const curly = 0x20;
const [opening, closing] = [0x7b, 0x7d];

/**
 * Says which limit a JSON text passes, without building anything. Each comma and each opening bracket
 * counts as a value. What is not JSON at all is left for the parser to refuse.
 */
export function excessIn(text: string, mostValues: number): "depth" | "values" | undefined {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) at = endOfString(text, at);
    else if (code === comma) values++;
    else if ((code | curly) === closing) depth--;
    else if ((code | curly) === opening) {
      values++;
      if (++depth > limits.jsonDepth) return "depth";
    }
  }
  return values > mostValues ? "values" : undefined;
}

/** Most of what travels is base64, which `indexOf` gets past far faster than a loop. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - backslashes - 1) === backslash) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
