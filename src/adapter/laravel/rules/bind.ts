import { MOST_KEYS, type Pattern } from '../../../rule/path.js';
import { need } from '../../../rule/named/definition.js';
import { binding } from '../../../tree/calls.js';
import { readName, type Call } from '../calls.js';
import { comparisonRules } from './comparison.js';
import { dateRules } from './date.js';
import type { Definition, Family, Other, Rule, Subject, Test } from './definition.js';
import { fileRules } from './file.js';
import { formatRules } from './format.js';
import { listRules } from './list.js';
import { presenceRules } from './presence.js';
import { sizeRules } from './size.js';
import { passwordRules, textRules } from './text.js';
import { typeRules } from './type.js';

/** The rules that were given under one name. */
export interface Written {
  readonly name: string;
  readonly pattern: Pattern;
  readonly calls: readonly Call[];
}

/** These only say when the field's other rules are run. */
const flag: Definition = () => ({ passes: () => true });

export const definitions: Family = {
  bail: flag,
  nullable: flag,
  sometimes: flag,
  ...presenceRules,
  ...typeRules,
  ...sizeRules,
  ...textRules,
  ...formatRules,
  ...listRules,
  ...comparisonRules,
  ...dateRules,
  ...fileRules,
};

const known: Family = { ...definitions, ...passwordRules };

/** PHP finds a method in any case, so `URL` and `alphanum` are rules too. */
const byLetters = new Map(Object.keys(known).map((name) => [name.replace(/_/g, ''), name]));

/** Any other name is that of a rule which needs the server, or of one of the application's own. */
function remote({ name, args }: Call): Test {
  // As in `dimensions:min_width=100`.
  const named = args.filter((arg) => arg.includes('=')).map((arg) => arg.split('=', 2));
  return { needs: name, passes: () => true, params: { args }, words: () => Object.fromEntries(named) };
}

/** Each `*` in another field's name takes the key of the next row that the rule is in. */
export function otherOf(name: string, written: Pattern, own: Pattern): Other {
  const rows = written.flatMap((key, depth) => (key === null ? depth : []));
  const route = readName(name).map((key) => key ?? rows.shift() ?? '*');
  need(route.length <= MOST_KEYS, `a path of at most ${MOST_KEYS} keys`);
  const parting = route.findIndex((key, depth) => key !== depth && key !== own[depth]);
  const shared = parting < 0 ? route.length : parting;
  return { name, route, shared, pattern: route.map((key) => (typeof key === 'number' ? own[key] : key)) };
}

/** The rules of the field at `own`, for each name that leads to it. `pattern` says which keys are rows. Throws for a mistake in their arguments. */
export function bindRules(entries: readonly Written[], pattern: Pattern, own: Pattern): Rule[][] {
  const outer = entries.flatMap(({ calls }) => calls).filter(({ nested }) => !nested);
  return entries.map(({ name: field, calls }) =>
    calls.map((call): Rule => {
      const name = byLetters.get(call.name.replace(/_/g, ''));
      if (!name) return { ...remote(call), call };
      const subject: Subject = {
        pattern,
        // `Password::min(8)` counts characters, even beside `numeric`.
        argsOf: (...names) => (call.nested ?? outer).find(({ name }) => names.includes(name))?.args,
        other: (name) => otherOf(name, pattern, own),
      };
      const test = binding(call, field, () => known[name](call.args, subject));
      // Laravel does not run a rule object on an absent value, whatever rules it holds.
      return { ...test, isImplicit: test.isImplicit && !call.nested, call: { ...call, name } };
    }),
  );
}
