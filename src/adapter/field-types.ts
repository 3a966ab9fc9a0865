const NUMBER_TYPES: readonly (string | undefined)[] = ['number', 'integer', 'numeric'];

/** Whether a type rule is one of those for numbers. */
export const isNumberType = (type: string | undefined): boolean => NUMBER_TYPES.includes(type);
