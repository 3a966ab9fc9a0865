import { hasOwn, setOwn } from '../rule/property.js';

export function groupByField<Item extends { field?: string }>(items: Item[]): Record<string, Item[]> {
  const fields: Record<string, Item[]> = {};
  for (const item of items) {
    const field = item.field!;
    if (hasOwn(fields, field)) fields[field].push(item);
    else setOwn(fields, field, [item]);
  }
  return fields;
}
