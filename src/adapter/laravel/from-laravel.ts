import type { Composed } from '../../infer/composed.js';
import { escapeKey } from '../../rule/path.js';
import { isContainer, isOpaque } from '../../rule/property.js';
import { findZone } from '../../rule/time/zone.js';
import { checkZone } from '../../schema/options.js';
import { Schema } from '../../schema/schema.js';
import { composed, type Site } from '../../syntax/site.js';
import type { Node } from '../../tree/node.js';
import { SchemaError } from '../../validator/schema-error.js';
import { checkAwaited } from '../to-schema.js';
import { descendantsOf, nameOf, readFields, type Field } from './fields.js';
import type { LaravelFields } from './infer.js';
import { lowerTopField } from './lower.js';
import type { LaravelOptions, LaravelRules } from './options.js';
import { utc } from './php/moment.js';
import type { Dialect } from './run.js';
import { checkAnswered, readServer } from './server.js';
import { skipUnsettled } from './unsettled.js';
import { Wording } from './wording.js';

/** A rule for each top-level field, so that `pick`, `extend` and form libraries find them. */
function topRules(
  dialect: Pick<Dialect, 'root' | 'wording' | 'answerers'>,
  { middleware = true, timeZone = 'UTC' }: LaravelOptions,
): Record<string, Composed> {
  const lowerField = (field: Field, site: Site): Node => {
    const { options } = site;
    // A form's zone is that of its pickers. "Today" is the server's, wherever the form is filled in.
    const zone = (options.isForm ? undefined : options.callZone) ?? timeZone;
    const controlZone = options.coerce ? findZone(options.callZone ?? 'local') : undefined;
    return lowerTopField(
      field,
      {
        ...dialect,
        settings: { middleware, zone: zone === 'UTC' ? utc : findZone(zone)!, controlZone },
        timeZone: zone,
      },
      site,
    );
  };
  const rule = (field: Field): Composed => composed((site) => lowerField(field, site));
  const { named, rest } = dialect.root;
  const rules: Record<string, Composed> = Object.create(null);
  for (const [key, field] of named) rules[escapeKey(key)] = rule(field);
  if (rest) rules['*'] = Object.assign(rule(rest), { '~others': true });
  return rules;
}

/**
 * A `Schema` for Laravel's rules, with Laravel's verdicts. `parse` gives what `validated()` gives. Throws a `SchemaError`
 * for what it cannot follow, and never touches the network.
 */
export function fromLaravel<const Rules extends LaravelRules, Middleware extends boolean = true>(
  rules: Rules,
  options: LaravelOptions & { middleware?: Middleware } = {},
): Schema<LaravelFields<Rules, Middleware>, { unknown: 'strip' }> {
  checkAwaited(rules);
  // PHP writes an empty array as a list.
  if (!isContainer(rules) || isOpaque(rules) || (Array.isArray(rules) && rules.length) || '~rule' in rules)
    throw new SchemaError("fromLaravel takes rules by field name, as a FormRequest's rules() gives them");
  if (typeof (options.middleware ?? true) !== 'boolean') throw new SchemaError('middleware must be true or false');
  checkZone(options.timeZone);
  const dialect = { root: readFields(rules), wording: new Wording(options), answerers: readServer(options.server) };
  const fields = descendantsOf(dialect.root);
  skipUnsettled(fields);
  checkAnswered(fields, dialect.answerers);

  const labels = fields.map((field) => [
    nameOf(field),
    dialect.wording.label(field.pattern.map((key) => key ?? '*').join('.'))?.replace(/:position/g, '{position}'),
  ]);
  const { maxErrors, timeout } = options;
  const own = {
    maxErrors,
    timeout,
    unknown: 'strip',
    isUnknownImplied: true,
    labels: Object.fromEntries(labels.filter(([, label]) => label)),
  } as const;
  return new Schema(topRules(dialect, options), own) as Schema;
}
