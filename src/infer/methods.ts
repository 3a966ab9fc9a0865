// The named rules as the builder's methods, by the types that they suit. A method here also makes its rule's name
// known in rule strings: `startsWith` is `starts_with`.

export type Literal = string | number | boolean;

/** One or more values, given one by one or as a list. */
export type OneOrMore<Value> = [Value, ...Value[]] | [readonly Value[]];

export interface ComparisonMethods {
  /** Equal to another field. */
  same(field: string): this;
  /** Not equal to another field. */
  different(field: string): this;
  /** Equal to `<name>_confirmation`, or to the given field. */
  confirmed(field?: string): this;
  /** No two items, or no two rows of the array around it, are the same. */
  distinct(...modes: ('strict' | 'ignore_case')[]): this;
  /** Stop at this field's first failure. */
  bail(): this;
}

export interface ListedMethods<Value> {
  /** One of these values. On an array, every item is. */
  in(...values: OneOrMore<Value>): this;
  /** None of these values. On an array, no item is. */
  notIn(...values: OneOrMore<Value>): this;
}

/** Size is a number's value, a text's code points, an array's length or a file's kilobytes. */
export interface SizeMethods {
  /** A size of at least this. */
  min(size: number): this;
  /** A size of at most this. */
  max(size: number): this;
  /** Exactly this size. */
  size(size: number): this;
  /** The same as `size`. */
  length(size: number): this;
  /** A size from `min` to `max`, both included. */
  between(min: number, max: number): this;
  /** A size above a number, or above another field's. */
  gt(bound: number | string): this;
  /** A size of at least a number, or another field's. */
  gte(bound: number | string): this;
  /** A size below a number, or below another field's. */
  lt(bound: number | string): this;
  /** A size of at most a number, or another field's. */
  lte(bound: number | string): this;
}

export interface DigitMethods {
  /** A multiple of `step`, in decimal arithmetic. */
  multipleOf(step: number): this;
  /** So many decimal places, or from `min` to `max` of them. */
  decimal(min: number, max?: number): this;
  /** Only digits, and so many of them. */
  digits(count: number): this;
  /** Only digits, and from `min` to `max` of them. */
  digitsBetween(min: number, max: number): this;
}

export interface NumberMethods {
  /** A whole number. */
  integer(): this;
}

export interface ContainsMethods<Value> {
  /** Holds every one of these. */
  contains(...values: OneOrMore<Value>): this;
}

/** A limit is a date, a time, `'today'`, `'tomorrow'`, `'yesterday'`, `'now'`, `'+2 days'` or another field's name. */
export interface DateMethods {
  /** Later than a date or another field. */
  after(limit: Date | string): this;
  /** No earlier than a date or another field. */
  afterOrEqual(limit: Date | string): this;
  /** Earlier than a date or another field. */
  before(limit: Date | string): this;
  /** No later than a date or another field. */
  beforeOrEqual(limit: Date | string): this;
}

export interface FileMethods {
  /** Of one of these media types, such as `image/*`. */
  mimetypes(...types: OneOrMore<string>): this;
  /** Named with one of these extensions. */
  extensions(...extensions: OneOrMore<string>): this;
}

export interface TextMethods {
  /** Removes white space and zero-width spaces from both ends, before any check. */
  trim(): this;
  /** Changes to lower case, before any check. */
  toLower(): this;
  /** Changes to upper case, before any check. */
  toUpper(): this;
  /** Only letters. */
  alpha(only?: 'ascii'): this;
  /** Only letters and digits. */
  alphaNum(only?: 'ascii'): this;
  /** Only letters, digits, `-` and `_`. */
  alphaDash(only?: 'ascii'): this;
  /** Only ASCII characters. */
  ascii(): this;
  /** No upper-case letter. */
  lowercase(): this;
  /** No lower-case letter. */
  uppercase(): this;
  /** Starts with one of these. */
  startsWith(...prefixes: OneOrMore<string>): this;
  /** Ends with one of these. */
  endsWith(...suffixes: OneOrMore<string>): this;
  /** Matches the pattern. */
  regex(pattern: RegExp): this;
  /** Does not match the pattern. */
  notRegex(pattern: RegExp): this;
  /** Has lower case, upper case, a digit, a symbol, and at least `length` characters (8). */
  password(length?: number): this;
  /** An email address. */
  email(): this;
  /** An email address at one of these domains. */
  emailDomain(...domains: OneOrMore<string>): this;
  /** An email address at none of these domains. */
  notEmailDomain(...domains: OneOrMore<string>): this;
  /** A URL with one of these schemes: `http` or `https` by default. */
  url(...schemes: string[]): this;
  /** A host name. */
  hostname(): this;
  /** An IPv4 or IPv6 address. */
  ip(): this;
  /** An IPv4 address. */
  ipv4(): this;
  /** An IPv6 address. */
  ipv6(): this;
  /** A MAC address. */
  macAddress(): this;
  /** A UUID, of any version unless one is given. */
  uuid(version?: number): this;
  /** A ULID. */
  ulid(): this;
  /** A colour such as `#1e90ff`. */
  hexColor(): this;
  /** Text that parses as JSON. */
  json(): this;
  /** Base64 text. */
  base64(): this;
  /** A slug such as `my-first-post`. */
  slug(): this;
  /** A telephone number. */
  tel(): this;
  /** An IBAN with the right check digits. */
  iban(): this;
  /** A time zone such as `Europe/Paris`. */
  timezone(): this;
  /** A date and time, as RFC 3339 has them. */
  datetime(): this;
  /** A time of day: `HH:mm` or `HH:mm:ss`. */
  time(): this;
  /** A date in one of these formats, written in PHP's letters: `Y-m-d`. */
  dateFormat(...formats: OneOrMore<string>): this;
}
