const MOST_REMEMBERED = 1000;
const shown = /* @__PURE__ */ new Set<string>();

/** A form makes a schema for each key press, which would repeat a warning without end. */
export function warnOnce(message: string): void {
  if (shown.has(message) || shown.size >= MOST_REMEMBERED) return;
  shown.add(message);
  console.warn(`rulewright: ${message}`);
}
