/** `com.example.Groups$Create`, `Create.class`, `Create` and `create` are one group. */
const groupName = (group: unknown): string =>
  `${group}`
    .replace(/\.class$/, '')
    .split(/[ $.]/)
    .pop()!
    .toLowerCase();

/** Whether the `groups` attribute of a constraint names one of `groups`. One that names none is in `Default`. */
export function isInGroups(attribute: unknown, groups: readonly string[]): boolean {
  const named = [attribute ?? []].flat();
  const [own, wanted] = [named, groups].map((list) => (list.length ? list : ['Default']).map(groupName));
  return own.some((name) => wanted.includes(name));
}
