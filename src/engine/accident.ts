import { isContainer, isPlainObject } from '../rule/property.js';
import type { Answer } from '../validator/answer.js';

/**
 * A validator refuses a value with text or a plain `Error`, or hands its callback `{ message, field }`. Anything else, such
 * as an error of a database or of `fetch`, is an accident: it says nothing of the value, and is not meant for the user's eyes.
 */
export function isAccident(reason: unknown): boolean {
  if (!isContainer(reason)) return false;
  const { constructor, name } = reason;
  if (constructor?.name === 'Error') return name !== 'Error' || 'code' in reason || 'cause' in reason;
  return !isPlainObject(reason) || Object.keys(reason).some((key) => !['message', 'field', 'fieldValue'].includes(key));
}

/** `answer`, unless it tells of an accident, which is thrown. */
export function withoutAccident<Given extends Answer>(answer: Given, exception: unknown = answer.cause): Given {
  // Some clients of databases reject with a plain object that has only a message.
  const accident = isPlainObject(exception) ? exception : [exception, ...answer].find(isAccident);
  if (accident) throw accident;
  return answer;
}
