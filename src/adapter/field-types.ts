import { NUMBER_TYPES } from '../rule/named/definition.js';

/** Whether a type rule is one of those for numbers. */
export const isNumberType = (type: string | undefined): boolean => NUMBER_TYPES.includes(type);
