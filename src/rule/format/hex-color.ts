/** A CSS hexadecimal colour: `#` and 3, 4, 6 or 8 digits. */
export const HEX_COLOR = /^#(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$/;
