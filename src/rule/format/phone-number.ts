const GAP = '[-. \\xa0\\u2009\\u2010-\\u2013\\u202f\\u3000]?';
const atLeast = (digits: number): string => `(?=(?:\\D*\\d){${digits}})`;

// Emergency numbers have three digits. With a point, so short a number is more likely a price.
const LENGTH = `(?=.{1,32}$)${atLeast(3)}(?:(?![^.]*\\.)|${atLeast(7)})`;

// A code in parentheses may follow a country code or a trunk prefix, or be the country code itself.
const START = `(?:(?:\\+?\\d{1,4}${GAP})?\\(\\d{1,5}\\)${GAP}|\\(\\+\\d{1,3}\\)${GAP}|\\+)?`;

/** The shape of a telephone number as people write it. Each repeat takes one digit, so it can be read in one way only. */
export const PHONE_NUMBER = /* @__PURE__ */ new RegExp(`^${LENGTH}${START}\\d(?:${GAP}\\d)*$`);

/** `+`, and at most 15 digits. The shortest numbers in use have seven, with their country's code. */
export const E164 = /^\+[1-9]\d{6,14}$/;
