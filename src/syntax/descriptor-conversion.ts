import { ContainerStep } from '../engine/container-step.js';
import { DescriptorStep } from '../engine/descriptor-step.js';
import type { FieldStep } from '../engine/field-step.js';
import { conversions } from '../rule/coerce.js';
import { valuesOf } from '../rule/named/definition.js';
import type { Modifier } from '../rule/named/modifier.js';
import { isContainer } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { typeValidators } from '../validator/types.js';

/** The type that a descriptor holds its value to, if it holds it to any. */
export function heldType({ rule, descriptor: { builtIn } }: DescriptorStep): string | undefined {
  return rule.type ?? (builtIn === typeValidators.string && !rule.transform ? 'string' : undefined);
}

/** What `coerce` does on a field with no named type. Where that is not text, blank text becomes absent. */
export function descriptorConversion(field: FieldStep): Modifier | undefined {
  const step = field.steps.find((it): it is DescriptorStep => it instanceof DescriptorStep && !!heldType(it));
  if (!step) {
    const isList = field.children instanceof ContainerStep && field.children.takesArray;
    return isList ? (value) => (isContainer(value) ? value : [value]) : undefined;
  }
  const type = heldType(step)!.replace(/^float$/, 'number');
  if (/^(?:string|email|url|hex|tel)$/.test(type)) return conversions.string;
  if (!/^(?:number|integer|boolean|date|array|object|enum)$/.test(type)) return;
  field.keepsBlank = false;
  // The descriptor checks the type; this only names the failure when a conversion is refused.
  field.type = { call: { name: type, args: [], message: step.descriptor.message }, test: () => true };
  if (type !== 'enum') return conversions[type];
  const members: unknown[] = step.descriptor.enum ?? [];
  return (value) =>
    isString(value) && !members.includes(value) ? (members.find((it) => valuesOf([value]).has(it)) ?? value) : value;
}
