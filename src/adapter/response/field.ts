import type { Runner } from '../../engine/call.js';
import { Field } from '../../engine/field.js';
import { optionAt } from '../../engine/labels.js';
import type { Planner } from '../../engine/planner.js';
import type { Scope } from '../../engine/scope.js';
import { isBlank } from '../../rule/invisible.js';
import { zoneOf } from '../../rule/named/definition.js';
import { textModifiers, type Modifier } from '../../rule/named/modifier.js';
import { getOwn, hasOwn, isContainer, type Key } from '../../rule/property.js';
import { instantIn, readDate } from '../../rule/time/date-value.js';
import { dateFormat, writePicked, type DateFormat } from '../../rule/time/formats.js';
import type { Zone } from '../../rule/time/zone.js';
import { isString } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import { call, hasCall, isNamed, isType } from '../../tree/calls.js';
import { conversionTo } from '../../tree/conversion.js';
import { anyValue, stepsOf, takesArray, type Node, type RuleCall } from '../../tree/node.js';
import { hasRequired, isOptional, outlineOf, typeOf } from '../outline.js';
import { asPlain, refuse, simplified } from './stored-values.js';

/** How the rules are read. */
export interface Mode {
  /** A response is converted and not checked. To find the branch of a union, a value is checked: as it is, and then converted. */
  readonly checks: boolean;
  readonly converts: boolean;
  readonly missing?: 'fill' | 'keep';
}

const EMPTY: Record<string, unknown> = {
  string: '',
  number: 0,
  integer: 0,
  numeric: 0,
  boolean: false,
  array: [],
  object: {},
};

/** PHP's letters for the formats that have a name, as a rule or in JSON Schema. */
const LETTERS = { time: 'H:i:s', 'format:date': 'Y-m-d', 'format:time': 'H:i:sP' };

/** The format in which a field's rules want a date. */
function formatOf({ calls }: Node): DateFormat | undefined {
  const lettersOf = ({ name, args, check, keywords }: RuleCall): unknown =>
    name === 'date_format' ? args[0] : getOwn(LETTERS, check ? `format:${keywords?.format}` : name);
  const letters = calls.map(lettersOf).find(isString);
  return letters ? dateFormat(letters) : undefined;
}

/** A date, or the ISO text that a database gives for one, as text in a format. */
function inFormat(value: unknown, format: DateFormat, zone: Zone): string | undefined {
  if (isContainer(value)) return writePicked(value, format, zone);
  if (!isString(value) || !isNaN(format.read(value))) return;
  const date = readDate(value);
  // A time of day has no date to place it, and a day has no time.
  if (date.kind === 'time' || (date.kind === 'day' && format.kind === 'time')) return;
  return writePicked(new Date(instantIn(date, zone)), format, zone);
}

/** `datetime` needs an offset, which a database's text often lacks. */
function withOffset(value: unknown, zone: Zone): unknown {
  const date = readDate(value);
  return date.kind === 'wallClock' && !isNaN(date.time) ? new Date(instantIn(date, zone)) : value;
}

const presence: RuleCall = {
  ...call('required'),
  check: { presence: true, test: (value) => value !== undefined, fault: () => [undefined, 'required'] },
};

/** The rules of a node that say what shape its value has: whether it is there, its type, its modifiers and its keys. */
function shapeOf(node: Node, type: string | undefined): Node {
  const { keys, paths } = node;
  const isKept = (it: RuleCall): boolean =>
    isNamed(it) ? hasOwn(textModifiers, it.name) || ['default', 'nullable'].includes(it.name) : !!it.check?.isType;
  const isNeeded =
    hasRequired(node) ||
    node.calls.some(({ name, skipsAbsent }) => name === 'present' && !skipsAbsent) ||
    stepsOf(node, 'descriptor').some(({ constraints, skipsAbsent }) => constraints.required && !skipsAbsent);
  const typed = type ? [{ ...node.calls.find(isType), ...call(type), message: undefined }] : [];
  const calls = [...(isNeeded ? [presence] : []), ...typed, ...node.calls.filter(isKept)];
  const strict = keys && { ...keys, strict: true };
  return { ...node, calls, steps: [], coerces: false, keys: strict, paths: paths === keys ? strict : paths };
}

type Reader = (value: unknown, scope: Scope) => unknown;

/** How a value that a program holds is handed to the rules of a node. */
function readerOf(node: Node, type: string | undefined, { checks }: Mode, strips: boolean): Reader {
  const [{ keys }, bound, format] = [node, boundOf(node), formatOf(node)];
  // The user's functions get a value of any type as it is.
  if (bound.native || (checks && !type && !keys && !bound.typeCheck && !bound.checks.length)) return (value) => value;
  // A document's rules have no zone of their own.
  const zoneIn = (scope: Scope): Zone => zoneOf({ timeZone: node.timeZone ?? optionAt(scope, 'timeZone') });
  const wantsOffset = node.calls.some(({ name, keywords }) => name === 'datetime' || keywords?.format === 'date-time');
  if (wantsOffset && !checks) return (value, scope) => simplified(withOffset(value, zoneIn(scope)), 'string');
  if (!keys) return (value, scope) => (format && inFormat(value, format, zoneIn(scope))) || simplified(value, type);
  const named = [...keys.named.keys()];
  // An item with no rule, beside items that have one, is dropped as a key is.
  const most = strips && !checks && !keys.rest ? Math.max(-1, ...named.map(Number)) + 1 : Infinity;
  return (given) => {
    const value = simplified(given, 'object');
    return Array.isArray(value) && value.length > most ? value.slice(0, most) : asPlain(value, named);
  };
}

const holdsObject = (value: unknown): boolean => (Array.isArray(value) ? value.some(isContainer) : isContainer(value));

/** Tells the values that would be sent whole, though the rules are for texts or numbers. */
function leakTest(node: Node, kind: string | undefined): ((value: unknown) => boolean) | undefined {
  const calls = node.calls.filter(({ exact }) => !exact);
  if (!kind && (boundOf(node).checks.length || stepsOf(node, 'descriptor').length)) return isContainer;
  // `array|in:a,b` lists what its items may be.
  const listsItems = (node.keys?.rest ?? anyValue) === anyValue && calls.some(({ name }) => name === 'in');
  return (kind ? kind === 'array' && listsItems : calls.length) ? holdsObject : undefined;
}

/** The evaluator's field, for a value as a program holds it. */
export class ResponseField implements Runner {
  private readonly field: Field;
  private readonly read: Reader;
  private readonly isText: boolean;
  private readonly takesNull: boolean;
  /** What stands for a missing value. */
  private readonly empty: unknown;
  private readonly wouldLeak: ((value: unknown) => boolean) | undefined;

  constructor(
    node: Node,
    planner: Planner,
    private readonly mode: Mode,
  ) {
    const { native, nullRefusal, fallback } = boundOf(node);
    // A number under `integer|date_format:U` stays one.
    const type = formatOf(node) && !['integer', 'number'].includes(typeOf(node)!) ? 'string' : typeOf(node);
    const kind = type ?? (node.keys && (takesArray(node.keys) ? 'array' : 'object'));
    const [isNullable, isDescribed] = [hasCall(node, 'nullable'), stepsOf(node, 'descriptor').length > 0];
    this.read = readerOf(node, type, mode, planner.unknown !== 'keep');
    this.isText = (type ?? 'string') === 'string';
    this.takesNull = isNullable || (!kind && !nullRefusal && !isDescribed);
    if (mode.missing === 'fill' && !fallback && !isOptional(outlineOf(node)))
      this.empty = kind === 'object' && isNullable ? null : (EMPTY[kind!] ?? null);
    if (!mode.checks) this.wouldLeak = leakTest(node, kind);

    const rules = mode.checks ? node : shapeOf(node, type);
    const convert = mode.converts && (native?.convert ?? conversionTo(type, node));
    const modifier: Modifier = (value) => (convert && value != null ? convert(value) : value);
    this.field = new Field({ ...rules, calls: [...rules.calls, { ...call('convert'), modifier }] }, planner);
  }

  run(given: unknown, scope: Scope, key: Key): unknown {
    let value = this.read(given, scope);
    if (this.mode.converts && (value == null || (!this.isText && isString(value) && isBlank(value)))) {
      const isNull = value === null ? this.takesNull : this.mode.missing === 'keep' && !!scope.parent;
      value = isNull ? null : this.empty;
      if (value === null) return null;
    }
    if (this.wouldLeak?.(value))
      refuse(scope.pathTo(key), 'holds other values: give rules for them, or add object or array to send it whole');
    return this.field.run(value, scope, key);
  }
}
