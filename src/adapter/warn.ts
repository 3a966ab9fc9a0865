import { warnOnce } from '../syntax/warn-once.js';

declare const process: { env: { NODE_ENV?: string } };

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
  if (message) warnOnce(message);
}
