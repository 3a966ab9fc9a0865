declare const process: { env: { NODE_ENV?: string } };

const MOST_REMEMBERED = 1000;
const shown = /* @__PURE__ */ new Set<string>();

/** In development, logs a likely mistake once. `find` gives its description, if there is one. */
export function warnInDevelopment(find: () => string | undefined): void {
  try {
    // Bundlers replace this very text.
    if (process.env.NODE_ENV === 'production') return;
  } catch {
    // A page with no bundler has no `process`.
    return;
  }
  const message = find();
  if (!message || shown.has(message) || shown.size >= MOST_REMEMBERED) return;
  shown.add(message);
  console.warn(`rulewright: ${message}`);
}
