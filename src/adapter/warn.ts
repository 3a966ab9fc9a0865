import { warnOnce } from '../syntax/warn-once.js';
import { isDevelopment } from '../validator/development.js';

/** In development, logs a likely mistake once. `find` gives its description, if there is one. */
export function warnInDevelopment(find: () => string | undefined): void {
  const message = isDevelopment() && find();
  if (message) warnOnce(message);
}
