import { PENDING } from '../../engine/call.js';
import { makeDefault } from '../../engine/field.js';
import type { Choosing } from '../../engine/planner.js';
import { attemptOnce } from '../../engine/union.js';
import { isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import { lower } from '../../syntax/lower.js';
import { addingNothing } from '../../syntax/patch.js';
import { composed } from '../../syntax/site.js';
import { call } from '../../tree/calls.js';
import { newNode, type Kinds, type RuleCall, type Step } from '../../tree/node.js';

// The values that stand in for others: `default` for an absent one, and `catch` for one that fails.

/** The rule `default`, for a value or a function that makes one. An object is copied, so that no two results share it. */
export function defaultOf(value: unknown): RuleCall {
  const copy = (): unknown => (isContainer(value) ? structuredClone(value) : value);
  return { ...call('default'), make: isFunction(value) ? value : copy, dynamic: isFunction(value) };
}

/** `rule`, or else `value`. */
export function caught(rule: unknown, value: unknown): unknown {
  const fill = defaultOf(value) as Kinds['catch']['fill'];
  return composed((site) => {
    const branches = [lower(rule, site)];
    const trim = addingNothing(site);
    const choose: Choosing['choose'] = (given, scope, key, chooser) => {
      const { output, report } = attemptOnce(chooser.outcome(0), given, scope, key, chooser.node);
      if (report.waits) scope.report.wait();
      else if (!report.count) scope.adopt(report);
      else {
        const made = makeDefault(fill, scope, key);
        // In a patch, what is absent stays so.
        return chooser.beside().run(trim ? trim(made, given) : made, scope, key);
      }
      return report.waits ? PENDING : output;
    };
    const choice: Kinds['catch'] & Step = { kind: 'catch', fill, changes: true, branches: () => branches, choose };
    return newNode({ steps: [choice] });
  });
}
