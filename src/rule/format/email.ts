// Dot-separated atoms or a quoted string, then a dotted name or four numbers in brackets. No repeat can take its own
// separator, and a domain holds no `@`, so the attempts after each `"@` never overlap: the match is linear.
// Still, it is slow to find that a text has no `@`, as none has while it is being typed.
const EMAIL =
  /^(?:[^\s"(),.:;<>@[\\\]]+(?:\.[^\s"(),.:;<>@[\\\]]+)*?|".+")@(?:(?:[-\da-z\xa0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]+\.)+?[a-z\xa0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]{2,}|\[\d{1,3}(?:\.\d{1,3}){3}\])$/i;

/** Whether `text` is an email address, by async-validator's verdicts. At most 320 characters. */
export const isEmail = (text: string): boolean => text.length <= 320 && text.includes('@') && EMAIL.test(text);
