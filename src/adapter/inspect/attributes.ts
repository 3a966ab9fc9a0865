import { zoneOf } from '../../rule/named/definition.js';
import { textModifiers } from '../../rule/named/modifier.js';
import { readDate, wallClockIn } from '../../rule/time/date-value.js';
import { movingLimit } from '../../rule/time/limit.js';
import { writeDate } from '../../rule/time/write-date.js';
import { DAY } from '../../rule/time/zone.js';
import { boundOf } from '../../tree/bind.js';
import { isNamed } from '../../tree/calls.js';
import { stepsOf, type Node, type RuleCall } from '../../tree/node.js';
import { isTransformed, partsOf } from '../../tree/parts.js';
import type { Descriptor } from '../../validator/read-descriptor.js';
import { SIZE } from '../../validator/types.js';
import { patternAttribute } from './pattern.js';

/** For an `<input>`. A browser that heeds them refuses no value that the rules pass. */
export interface InputAttributes {
  type?: 'text' | 'number' | 'checkbox' | 'date' | 'time' | 'file' | 'url' | 'tel' | 'password';
  inputMode?: 'email' | 'numeric';
  required?: true;
  min?: number | string;
  max?: number | string;
  step?: number | 'any';
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  accept?: string;
  multiple?: true;
}

/** A value, and the rules that are sure to judge it. */
interface Described {
  type: string | undefined;
  required: boolean;
  nodes: readonly Node[];
}

const callsOf = (nodes: readonly Node[]): RuleCall[] => nodes.flatMap(({ calls }) => calls.filter(isNamed));
const descriptorsOf = (nodes: readonly Node[]): Descriptor[] =>
  nodes.flatMap((node) => stepsOf(node, 'descriptor').map(({ constraints }) => constraints));

function argsOf(nodes: readonly Node[], ...names: string[]): string[] | undefined {
  const isType = ({ builtIn, type }: Descriptor): boolean => !!builtIn && names.includes(type);
  return (
    callsOf(nodes).find(({ name }) => names.includes(name))?.args ??
    (descriptorsOf(nodes).some(isType) ? [] : undefined)
  );
}

/** The least and the greatest size that the rules allow. `whole`: sizes are whole numbers, so `gt:1` is 2. */
function boundsOf(nodes: readonly Node[], whole: boolean): [min: number | undefined, max: number | undefined] {
  const named = nodes.flatMap((node) =>
    boundOf(node).checks.flatMap(({ measures, params }) => (measures && params) || []),
  );
  const described = descriptorsOf(nodes).flatMap(({ builtIn, len, min, max }) => {
    if (!((builtIn?.checks ?? 0) & SIZE)) return [];
    return typeof len === 'number' ? { size: len } : { min, max };
  });
  const limits = [...named, ...described] as Record<string, unknown>[];
  const all = (...keys: string[]): number[] =>
    limits.flatMap((limit) => keys.map((key) => limit[key]).filter((it): it is number => Number.isFinite(it)));
  const lows = [
    ...all('min', 'size', 'gte').map(whole ? Math.ceil : Number),
    ...all('gt').map((it) => (whole ? Math.floor(it) + 1 : it)),
  ];
  const highs = [
    ...all('max', 'size', 'lte').map(whole ? Math.floor : Number),
    ...all('lt').map((it) => (whole ? Math.ceil(it) - 1 : it)),
  ];
  return [lows.length ? Math.max(...lows) : undefined, highs.length ? Math.min(...highs) : undefined];
}

function forNumber({ type, nodes }: Described): InputAttributes {
  const [min, max] = boundsOf(nodes, type === 'integer');
  // Without a step, a browser takes only whole numbers.
  return { type: 'number', min, max, step: type === 'integer' ? 1 : 'any' };
}

/** The day that a date is held to from one side. Part of the day of an instant may pass, so that day is allowed. */
function dayLimit(nodes: readonly Node[], side: string): string | undefined {
  const days = nodes.flatMap((field) =>
    boundOf(field).checks.flatMap(({ call, params }) => {
      if (!call.name.startsWith(side) || typeof params?.date !== 'string') return [];
      const zone = zoneOf(field);
      const limit = movingLimit(params.date, zone)?.at({ kind: 'day', time: 0 }) ?? readDate(params.date);
      if (limit.kind === 'time' || isNaN(limit.time)) return [];
      const days = limit.kind === 'day' && call.name === side ? (side === 'after' ? 1 : -1) : 0;
      return writeDate('Y-m-d', wallClockIn(limit, zone) + days * DAY, 0);
    }),
  );
  return days.sort()[side === 'after' ? days.length - 1 : 0];
}

function forDate({ nodes }: Described): InputAttributes {
  return { type: 'date', min: dayLimit(nodes, 'after'), max: dayLimit(nodes, 'before') };
}

function forFile({ nodes }: Described): InputAttributes {
  const extensions = argsOf(nodes, 'extensions')?.map((it) => it.replace(/^\.?/, '.'));
  return { type: 'file', accept: (argsOf(nodes, 'mimetypes') ?? extensions)?.join(',') };
}

/** The rules that pass no character beyond U+FFFF. */
const ASCII_RULES = [
  'ascii',
  'digits',
  'digits_between',
  'slug',
  'uuid',
  'ulid',
  'base64',
  'hex_color',
  'ip',
  'ipv4',
  'ipv6',
];

function textType(nodes: readonly Node[]): Pick<InputAttributes, 'type' | 'inputMode'> {
  // `type="email"` refuses addresses that mail reaches, such as those with letters beyond ASCII.
  if (argsOf(nodes, 'email', 'email_domain', 'not_email_domain')) return { type: 'text', inputMode: 'email' };
  if (argsOf(nodes, 'digits', 'digits_between')) return { type: 'text', inputMode: 'numeric' };
  // A descriptor's `url` also passes `www.example.com`.
  if (callsOf(nodes).some(({ name }) => name === 'url')) return { type: 'url' };
  return { type: (['tel', 'password'] as const).find((name) => argsOf(nodes, name)) ?? 'text' };
}

function forText({ type, nodes }: Described): InputAttributes {
  // Untyped, a size may be that of a number. And a modifier changes the text before it is judged.
  const modifiers = callsOf(nodes).filter(({ name }) => name in textModifiers);
  const [min, max] = type === 'string' && modifiers.every(({ name }) => name === 'trim') ? boundsOf(nodes, true) : [];
  const isAscii = callsOf(nodes).some(
    ({ name, args }) => ASCII_RULES.includes(name) || (name.startsWith('alpha') && args.length),
  );
  return {
    ...textType(nodes),
    minLength: min,
    // The rules count an emoji as one character, and a browser counts it as two.
    maxLength: max === undefined || modifiers.length ? undefined : isAscii ? max : 2 * max,
    pattern: modifiers.length ? undefined : patternAttribute(nodes),
  };
}

function forValue(value: Described, item: Described): InputAttributes {
  const { type, nodes } = value;
  const format = `${argsOf(nodes, 'date_format')}`;
  if (type === 'boolean' || argsOf(nodes, 'accepted', 'accepted_if', 'declined')) return { type: 'checkbox' };
  if (type === 'number' || type === 'integer' || type === 'numeric') return forNumber(value);
  if (format === 'Y-m-d' || (type === 'date' && !argsOf(nodes, 'date_format'))) return forDate(value);
  if (format === 'H:i') return { type: 'time' };
  if (format === 'H:i:s' || argsOf(nodes, 'time')) return { type: 'time', step: 1 };
  if (type === 'file') return forFile(value);
  if (type === 'array') return { ...(item.type === 'file' && forFile(item)), multiple: true };
  return type === 'object' ? {} : forText(value);
}

/** The attributes for a value, given also the rules of its items. */
export function attributesOf(value: Described, item: Described): InputAttributes {
  // What a user's function makes of the input is anyone's guess, so the rules after it say nothing of the input.
  const attributes = value.nodes.flatMap(partsOf).some(isTransformed)
    ? { type: 'text' as const }
    : forValue(value, item);
  // A checkbox that is required must be ticked, and a file input cannot show the file that the server has.
  const isDemanded =
    attributes.type === 'checkbox'
      ? !!argsOf(value.nodes, 'accepted', 'accepted_if')
      : !argsOf([...value.nodes, ...item.nodes], 'file')?.length;
  const all = { ...attributes, required: (value.required && isDemanded) || undefined };
  return Object.fromEntries(Object.entries(all).filter(([, it]) => it !== undefined));
}
