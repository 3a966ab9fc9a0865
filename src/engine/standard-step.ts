import { isContainer, type Key } from '../rule/property.js';
import { consult } from './consult.js';
import { replace } from './field-step.js';
import type { Failure, Step } from './model.js';
import { failure, placeBelow } from './place.js';
import type { StandardIssue, StandardResult, StandardSchema } from '../validator/standard-schema.js';

/** Runs another library's schema: its output becomes the value, and its issues' paths go on from the field's. */
export function standardStep(schema: StandardSchema, reword?: (issue: StandardIssue, path: Key[]) => unknown): Step {
  return {
    run: (place) =>
      consult<StandardResult>(
        place,
        'schema',
        () => schema['~standard'].validate(place.value),
        (result) => {
          if (!result.issues) return void replace(place, result.value);
          // Some libraries' lists of issues are not plain arrays, and a failure with none is still a failure.
          const issues = result.issues.length ? [...result.issues] : [{ message: 'Invalid input' }];
          return issues.map((issue): Failure => {
            const keys = [...(issue.path ?? [])].map((it) => (isContainer(it) ? it.key : it));
            const below = placeBelow(
              place,
              keys.map((key) => (typeof key === 'number' ? key : String(key))),
            );
            const found = failure(below, 'schema', issue.message);
            place.context.mode.reword?.(found, below);
            found.error.message = (reword?.(issue, found.path) as string | undefined) ?? found.error.message;
            return found;
          });
        },
      ),
  };
}
