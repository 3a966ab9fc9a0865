import type { FieldNode, NativeType } from '../tree/node.js';

const NUMBER_TYPES: readonly (string | undefined)[] = ['number', 'integer', 'numeric'];

/** Whether a type rule is one of those for numbers. */
export const isNumberType = (type: string | undefined): boolean => NUMBER_TYPES.includes(type);

/** The type that a field has if it is a bigint, a set or a map, none of which JSON can hold. */
export const nativeTypeOf = ({ calls }: FieldNode): NativeType | undefined => calls.find((it) => it.native)?.native;
