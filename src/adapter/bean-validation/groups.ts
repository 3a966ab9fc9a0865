import { getOwn } from '../../rule/property.js';

/** `com.example.Groups$Create`, `Create.class` and `Create` are one group. */
const groupName = (group: unknown): string =>
  `${group}`
    .replace(/\.class$/, '')
    .split(/[ $.]/)
    .pop()!;

/** Whether a constraint is in one of the groups. One that names none is in `Default`. */
export function isInGroups(constraint: unknown, groups: readonly string[]): boolean {
  const named = [getOwn(getOwn(constraint, 'attrs'), 'groups') ?? getOwn(constraint, 'groups') ?? []].flat();
  const [own, wanted] = [named, groups].map((list) => (list.length ? list.map(groupName) : ['Default']));
  return own.some((name) => wanted.includes(name));
}
