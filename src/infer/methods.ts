// The named rules as the builder's methods, by the types that they suit. A method here also makes its rule's name
// known in rule strings: `startsWith` is `starts_with`.

export type Literal = string | number | boolean;

/** The last argument of any check. */
export interface CheckOptions {
  /** In place of the usual message. `{field}` and the rule's other placeholders are filled in. */
  message?: string;
}

/** Where a text cannot be one of the check's own arguments, it is the message. */
export type Message = string | CheckOptions;

/** Any number of values, and then perhaps a message. */
export type Some<Value, Last = CheckOptions> = Value[] | [...Value[], Last];

/** One or more values, given one by one or as a list, and then perhaps a message. */
export type OneOrMore<Value> =
  [Value, ...Value[]] | [Value, ...Value[], CheckOptions] | [readonly Value[], CheckOptions?];

/** An argument that may be left out, and then perhaps a message. */
export type Optional<Value> = [message?: Message] | [value: Value | undefined, message?: Message];

type PasswordClass = 'lower' | 'upper' | 'letter' | 'digit' | 'symbol';

export interface ComparisonMethods {
  /** Equal to another field. */
  same(field: string, message?: Message): this;
  /** Not equal to another field. */
  different(field: string, message?: Message): this;
  /** Equal to `<name>_confirmation`, or to the given field. */
  confirmed(...field: [CheckOptions?] | [string, Message?]): this;
  /** No two items, or no two rows of the array around it, are the same. */
  distinct(...modes: Some<'strict' | 'ignore_case', Message>): this;
  /** Stop at this field's first failure. */
  bail(): this;
}

export interface ListedMethods<Value> {
  /** One of these values. On an array, every item is. */
  in(...values: OneOrMore<Value>): this;
  /** None of these values. On an array, no item is. */
  notIn(...values: OneOrMore<Value>): this;
}

/** Size is a number's value, a text's code points, a count of items or a file's kilobytes. */
export interface SizeMethods<Size = number> {
  /** A size of at least this. */
  min(size: Size, message?: Message): this;
  /** A size of at most this. */
  max(size: Size, message?: Message): this;
  /** Exactly this size. */
  size(size: Size, message?: Message): this;
  /** Exactly so many characters or items. */
  length(size: Size, message?: Message): this;
  /** A size from `min` to `max`, both included. */
  between(min: Size, max: Size, message?: Message): this;
  /** A size above a number, or above another field's. */
  gt(bound: Size | string, message?: Message): this;
  /** A size of at least a number, or another field's. */
  gte(bound: Size | string, message?: Message): this;
  /** A size below a number, or below another field's. */
  lt(bound: Size | string, message?: Message): this;
  /** A size of at most a number, or another field's. */
  lte(bound: Size | string, message?: Message): this;
}

export interface DigitMethods {
  /** A multiple of `step`, in decimal arithmetic. */
  multipleOf(step: number, message?: Message): this;
  /** So many decimal places, or from `min` to `max` of them. */
  decimal(min: number, ...max: Optional<number>): this;
  /** Only digits, and so many of them. */
  digits(count: number, message?: Message): this;
  /** Only digits, and from `min` to `max` of them. */
  digitsBetween(min: number, max: number, message?: Message): this;
}

export interface NumberMethods {
  /** A whole number. */
  integer(message?: Message): this;
  /** The same as `integer`. */
  int(message?: Message): this;
}

/** Zod's spellings of a comparison with 0. */
export interface SignMethods {
  /** Above 0. */
  positive(message?: Message): this;
  /** Below 0. */
  negative(message?: Message): this;
  /** 0 or more. */
  nonnegative(message?: Message): this;
  /** 0 or less. */
  nonpositive(message?: Message): this;
}

export interface ContainsMethods<Value> {
  /** Holds every one of these. */
  contains(...values: OneOrMore<Value>): this;
}

/** A limit is a date, a time, `'today'`, `'tomorrow'`, `'yesterday'`, `'now'`, `'+2 days'` or another field's name. */
export interface DateMethods {
  /** Later than a date or another field. */
  after(limit: Date | string, message?: Message): this;
  /** No earlier than a date or another field. */
  afterOrEqual(limit: Date | string, message?: Message): this;
  /** Earlier than a date or another field. */
  before(limit: Date | string, message?: Message): this;
  /** No later than a date or another field. */
  beforeOrEqual(limit: Date | string, message?: Message): this;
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
  alpha(only?: 'ascii', message?: Message): this;
  /** Only letters. */
  alpha(message: Message): this;
  /** Only letters and digits. */
  alphaNum(only?: 'ascii', message?: Message): this;
  /** Only letters and digits. */
  alphaNum(message: Message): this;
  /** Only letters, digits, `-` and `_`. */
  alphaDash(only?: 'ascii', message?: Message): this;
  /** Only letters, digits, `-` and `_`. */
  alphaDash(message: Message): this;
  /** Only ASCII characters. */
  ascii(message?: Message): this;
  /** No upper-case letter. */
  lowercase(message?: Message): this;
  /** No lower-case letter. */
  uppercase(message?: Message): this;
  /** Starts with one of these. */
  startsWith(...prefixes: OneOrMore<string>): this;
  /** Ends with one of these. */
  endsWith(...suffixes: OneOrMore<string>): this;
  /** Matches the pattern. */
  regex(pattern: RegExp, message?: Message): this;
  /** Does not match the pattern. */
  notRegex(pattern: RegExp, message?: Message): this;
  /** At least `length` characters (8), with one of each class: by default `lower`, `upper`, `digit` and `symbol`. */
  password(...args: Some<PasswordClass, Message> | [length: number, ...Some<PasswordClass, Message>]): this;
  /** An email address. */
  email(message?: Message): this;
  /** An email address at one of these domains. */
  emailDomain(...domains: OneOrMore<string>): this;
  /** An email address at none of these domains. */
  notEmailDomain(...domains: OneOrMore<string>): this;
  /** A URL with one of these schemes: `http` or `https` by default. */
  url(...schemes: Some<string>): this;
  /** A host name. */
  hostname(message?: Message): this;
  /** Beside `url` or `hostname`: the host is no local or private one, as far as its text tells. */
  publicHost(message?: Message): this;
  /** An IPv4 or IPv6 address. */
  ip(message?: Message): this;
  /** An IPv4 address. */
  ipv4(message?: Message): this;
  /** An IPv6 address. */
  ipv6(message?: Message): this;
  /** A MAC address. */
  macAddress(message?: Message): this;
  /** A UUID, of any version unless one is given. */
  uuid(...version: Optional<number>): this;
  /** A ULID. */
  ulid(message?: Message): this;
  /** A colour such as `#1e90ff`. */
  hexColor(message?: Message): this;
  /** Text that parses as JSON. */
  json(message?: Message): this;
  /** Base64 text. */
  base64(message?: Message): this;
  /** A slug such as `my-first-post`. */
  slug(message?: Message): this;
  /** A telephone number. With `'e164'`, one written like `+442079460958`. */
  tel(only?: 'e164', message?: Message): this;
  /** A telephone number. With `'e164'`, one written like `+442079460958`. */
  tel(message: Message): this;
  /** An IBAN with the right check digits. */
  iban(message?: Message): this;
  /** A time zone such as `Europe/Paris`. */
  timezone(message?: Message): this;
  /** A date and time, as RFC 3339 has them. */
  datetime(message?: Message): this;
  /** A time of day: `HH:mm` or `HH:mm:ss`. */
  time(message?: Message): this;
  /** A date in one of these formats, written in PHP's letters: `Y-m-d`. */
  dateFormat(...formats: OneOrMore<string>): this;
}
