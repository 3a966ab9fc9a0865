// No released name, member or option may disappear, from the code or from its types.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { current, released } from './support/builds.mjs';
import { declaredNames } from './support/declared-names.mjs';
import { projects } from './support/projects.mjs';

const isPublic = (key) => !/^(?:_|constructor$|length$|name$|~rule$)/.test(key);
const isBuiltIn = (holder) => [null, Object.prototype, Function.prototype, Error, Error.prototype].includes(holder);

/** The paths to all that a value holds or inherits, such as `index.Schema.prototype.parse`. */
function runTimeNames(value, path, depth) {
  const names = [];
  for (
    let holder = value;
    depth > 0 && Object(holder) === holder && !isBuiltIn(holder);
    holder = Object.getPrototypeOf(holder)
  ) {
    for (const key of Object.getOwnPropertyNames(holder).filter(isPublic)) {
      const { value: member, get } = Object.getOwnPropertyDescriptor(holder, key);
      // Only a class's prototype is of use, but a plain function has one too.
      if (key !== 'prototype') names.push(`${path}.${key}`);
      if (!get) names.push(...runTimeNames(member, `${path}.${key}`, depth - 1));
    }
  }
  return names;
}

const missing = (before, after) => [...new Set(before)].filter((name) => !after.has(name));

test('every released export, member and message is there at run time', () => {
  const namesIn = (build) => [
    ...Object.keys(build).flatMap((entry) => runTimeNames({ ...build[entry] }, entry, 4)),
    ...runTimeNames(build.builder.v.string(), 'v.string()', 1),
    ...runTimeNames(build.builder.v.object({}), 'v.object()', 1),
  ];
  const before = namesIn(released);
  expect(before).toEqual(
    expect.arrayContaining(['lite.Schema.prototype.validate', 'locales/de.default.rules.iban', 'v.string().iban']),
  );
  expect(missing(before, new Set(namesIn(current)))).toEqual([]);
});

test('every released type, member, option and value of an option is still declared', () => {
  const source = readFileSync(join(projects.released, 'entries.mjs'), 'utf8');
  const before = [...declaredNames(projects.released, source)];
  expect(before).toEqual(
    expect.arrayContaining([
      'type index.Issue.params',
      "index.Schema(1).unknown='reject'",
      'index.Schema().safeParseAsync(1).concurrency',
      'http.parseRequest(2).params',
      'builder.v.string().multipleOf',
      'type vue.Validation.setErrors',
    ]),
  );
  expect(missing(before, declaredNames(projects.current, source))).toEqual([]);
});
