import type { Reference } from '../../rule/named/definition.js';
import { isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import type { RuleContext } from '../../validator/rule-context.js';
import { SchemaError } from '../../validator/schema-error.js';
import { OPAQUE, snakeName } from './calls.js';
import { nameOf, type Field } from './fields.js';
import type { LaravelOptions, ServerRule } from './options.js';
import { otherOf } from './rules/bind.js';
import type { Scene } from './scene.js';
import { copied } from './validated.js';

/** Who answers a rule that needs someone else, by the name in its `needs`. */
export type Answerers = (name: string) => ServerRule | 'skip' | undefined;

export function readServer(server: LaravelOptions['server']): Answerers {
  if (server === 'skip') return () => server;
  const isAnswer = (answer: unknown): boolean => answer === 'skip' || isFunction(answer);
  if (server != null && !(isContainer(server) && Object.values(server).every(isAnswer)))
    throw new SchemaError('server must be "skip", or have a function or "skip" for each rule');
  const byName = new Map(Object.entries(server ?? {}).map(([name, answer]) => [snakeName(name), answer]));
  // `email` and `dns` also stand for `email:dns`.
  return (name) => [name, ...name.split(':')].map((it) => byName.get(it)).find(Boolean);
}

/** A form keeps an answer until a field changes that was read for it, and learns of those through `root`. */
export function noteRead({ pattern: [key] }: Reference, { root }: RuleContext): void {
  void (key === null ? Object.keys(root) : root[key]);
}

/** Asks about the value as it arrives. `get` gives other fields in the same way, whether or not they have rules. */
export function askServer(answer: ServerRule, args: string[], scene: Scene, context: RuleContext): unknown {
  const valueAt = ({ value, request }: Scene): unknown => copied(value, request.settings);
  const { pattern } = scene.field!;
  const get = (name: string): unknown => {
    const other = otherOf(name, pattern, pattern);
    noteRead(other, context);
    return valueAt(scene.other(other));
  };
  return answer(valueAt(scene), [...args], { ...context, get });
}

const MOST_SHOWN = 5;

/** Throws one error for all the rules that nobody answers. */
export function checkAnswered(fields: readonly Field[], answerers: Answerers): void {
  const open = new Map<string, Set<string>>();
  for (const field of fields) {
    for (const { needs } of field.rules)
      if (needs && !answerers(needs)) open.set(needs, (open.get(needs) ?? new Set<string>()).add(nameOf(field)));
  }
  if (!open.size) return;
  const shown = (names: string[]): string =>
    [...names.slice(0, MOST_SHOWN), ...(names.length > MOST_SHOWN ? '…' : '')].join(', ');
  const list = [...open].map(([rule, names]) => `"${rule}" (${shown([...names])})`).join(', ');
  const [[rule, [field]]] = open;
  const sentences = [
    `These rules need a server, or are not Laravel's: ${list}`,
    ...(open.has(OPAQUE) ? [`"${OPAQUE}" is a rule object or a closure, of which JSON keeps nothing`] : []),
    "Leave them to the server with { server: 'skip' }",
    `Or answer them with { server: { ${/^\w+$/.test(rule) ? rule : `'${rule.replace(/\\/g, '\\\\')}'`}: (value, args, context) => … } }`,
  ];
  throw new SchemaError(sentences.join('. '), field);
}
