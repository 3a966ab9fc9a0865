import { isDate } from '../../rule/date.js';
import { definitions } from '../../rule/named/catalog.js';
import { PASSWORD_CLASSES } from '../../rule/named/password.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn, isContainer, isPlainObject } from '../../rule/property.js';
import { isFunction, isString } from '../../rule/type.js';
import { nearest } from '../../syntax/nearest.js';
import { boundOf } from '../../tree/bind.js';
import { newNode, type RuleCall } from '../../tree/node.js';
import { SchemaError } from '../../validator/schema-error.js';

// A method's arguments as a rule string would have them, and the message that may follow them.

/** The message in a last argument that is a text or `{ message }`. */
export function messageIn(given: unknown, method: string): unknown {
  // `names.map(v.literal)` passes an index.
  if (given === undefined || typeof given === 'number') return;
  if (isString(given)) return given;
  if (isPlainObject(given) && Object.keys(given).every((key) => key === 'message')) return given.message;
  throw new SchemaError(`${method} takes its message as text, or as { message }`);
}

/** The same for a list, a set or a map, where a number may be meant as a size. `map` passes its list after the index. */
export function messageAfterItems([given, list]: unknown[], method: string): unknown {
  if (typeof given === 'number' && list === undefined) {
    throw new SchemaError(`${method} takes no size. Call min, max or length after it, as in .max(${given})`);
  }
  return messageIn(given, method);
}

/** As text, these would be a value that nothing equals or a field that is never there, so the rule would check nothing. */
function hasNoText(arg: unknown): boolean {
  if (isFunction(arg) || Array.isArray(arg)) return true;
  return isContainer(arg) && String(arg) === Object.prototype.toString.call(arg);
}

function toText(arg: unknown, name: string): string {
  if (hasNoText(arg)) {
    throw new SchemaError(`${name} takes plain values, or one array of them: not a function, a Set or another object`);
  }
  if (!isDate(arg)) return String(arg);
  if (isNaN(+arg)) throw new SchemaError(`${name} was given an invalid Date`);
  return arg.toISOString();
}

function binds(name: string, args: string[]): boolean {
  try {
    boundOf(newNode({ calls: [{ name, args }] }), '');
    return true;
  } catch {
    return false;
  }
}

/** The words that some rules take. */
const WORDS: Record<string, string[] | undefined> = {
  alpha: ['ascii'],
  alpha_num: ['ascii'],
  alpha_dash: ['ascii'],
  distinct: ['strict', 'ignore_case'],
  file: ['or_existing'],
  tel: ['e164'],
  password: Object.keys(PASSWORD_CLASSES),
};

/** The rules that may take one more number, and those that take any number of texts of some form. */
const NUMBERS = ['uuid', 'decimal', 'password'];
const LISTS = ['url', 'email_domain', 'not_email_domain', 'mimetypes', 'extensions', 'date_format'];

/** Taken for a message, an argument with a slip in it would go unchecked and unreported. */
function isMeantAsArgument(name: string, text: string): boolean {
  if (LISTS.includes(name)) return !/\s/.test(text.trim()) && /[./:@]|^[a-z]+$/.test(text);
  if (NUMBERS.includes(name) && /^v?\d+$/i.test(text)) return true;
  const words = WORDS[name] ?? [];
  // A word with a capital, such as "Digits", is more likely a message than a slip.
  const isTitle = /^\p{Lu}\p{Ll}/u.test(text);
  return isTitle ? words.includes(text.toLowerCase()) : nearest(text, words) !== undefined;
}

function endsInMessage(name: string, args: string[]): boolean {
  const isCheck = hasOwn(definitions, name) || hasOwn(typeTests, name);
  const text = args[args.length - 1];
  return isCheck && !binds(name, args) && binds(name, args.slice(0, -1)) && !isMeantAsArgument(name, text);
}

const FIELD_LISTS = ['required_with', 'required_with_all', 'required_without', 'required_without_all'];

/** A field's name may have spaces in it, so such a last argument may be either a message or one more field. */
function refuseMessageAsField(name: string, args: string[]): void {
  const spaced = args.findIndex((arg) => /\s/.test(arg));
  if (!FIELD_LISTS.includes(name) || spaced < 1 || spaced < args.length - 1) return;
  throw new SchemaError(
    `Rule "${name}" would read "${args[spaced]}" as the name of a field. Give a message as { message }, or the fields as one array`,
  );
}

/** The rule that a method and its arguments stand for. */
export function spell(name: string, given: readonly unknown[]): RuleCall {
  const last = given[given.length - 1];
  const hasOptions = isPlainObject(last);
  const args = (hasOptions ? given.slice(0, -1) : given)
    .flat()
    .filter((arg) => arg !== undefined)
    .map((arg) => toText(arg, name));
  if (hasOptions) return { name, args, message: messageIn(last, name) };
  if (isString(last)) refuseMessageAsField(name, args);
  return isString(last) && endsInMessage(name, args)
    ? { name, args: args.slice(0, -1), message: last }
    : { name, args };
}
