import { getOwn } from '../rule/property.js';
import { isThenable } from '../rule/type.js';
import type { InternalRuleItem } from './descriptor.js';
import type { SchemaOptions } from './options.js';
import type { TypeSource } from './read-descriptor.js';
import { registry } from './registry.js';
import { BLANK, singleLabelUrl, typeValidators, type TypeValidator } from './types.js';

/** The descriptor types, as the options `typeValidators` and `singleLabelHosts` change them. */
export class ConfiguredTypes implements TypeSource {
  constructor(readonly options: SchemaOptions) {}

  type(type: string, rule: InternalRuleItem, name: string): TypeValidator | undefined {
    const { typeValidators: tests, singleLabelHosts } = this.options;
    const test = tests && (getOwn(tests, type) as (typeof tests)[string] | undefined);
    if (!test) {
      const isUrl = singleLabelHosts && registry.builtIns.get(registry.validators[type]) === 'url';
      return isUrl ? singleLabelUrl : undefined;
    }
    return {
      checks: (getOwn(typeValidators, type) as TypeValidator | undefined)?.checks ?? BLANK,
      test(value) {
        const passed = test({ ...rule, type, field: name, fullField: name } as InternalRuleItem, value);
        if (isThenable(passed)) throw new TypeError(`The test of type "${type}" must not be asynchronous`);
        return passed;
      },
    };
  }
}
