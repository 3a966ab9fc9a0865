const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
// 26 digits of Crockford's base 32 hold 130 bits, so the first cannot exceed 7.
export const ULID = /^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$/;
// Looking for a fault, and not repeating a group, keeps the regex engine's stack empty on text of any length.
const SLUG_FAULT = /^$|^-|--|-$|[^\da-z-]/;

/** Whether `text` is a hyphenated UUID. A `version` also asks for the RFC 9562 variant, the only one with versions. */
export const isUuid = (text: string, version?: number): boolean =>
  UUID.test(text) && (!version || (+text[14] === version && /[89ab]/i.test(text[19])));

/** Whether `text` is lower-case ASCII letters and digits, with single hyphens between them. */
export const isSlug = (text: string): boolean => !SLUG_FAULT.test(text);
