/** The secrets that show in the bytes, as they are or under any layers of base64. */
export function readableIn(bytes, secrets, depth = 2) {
  const text = bytes.toString("latin1");
  const inner = depth > 0 ? (text.match(/[\w+/-]{40,}/g) ?? []) : [];
  return [
    ...secrets.filter((secret) => text.includes(secret)),
    ...inner.flatMap((encoded) => readableIn(Buffer.from(encoded, "base64"), secrets, depth - 1)),
  ];
}
