import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lint } from '../../../src/inspect.js';
import { fromLaravel } from '../../../src/laravel.js';
import { blocksOf } from '../../support/examples.mjs';
import { php } from './oracle.js';

const { code } = blocksOf('laravel', readFileSync('../../docs/laravel.md', 'utf8')).find(
  ({ language }) => language === 'php',
);

// Debian has Laravel's validator without the framework around it.
const surroundings = String.raw`<?php
  require 'Illuminate/Validation/autoload.php';
  use Illuminate\Support\Arr;
  use Illuminate\Validation\Rule;
  class FormRequest { function messages() { return []; } function attributes() { return []; } }
  class Route { static function get($path, $respond) { echo json_encode($respond()); } }
  function trans($file) { return ['required' => 'No :attribute']; }
`;

function published(moreRules = '') {
  const input = surroundings + code.replace("'first_name' =>", (start) => moreRules + start);
  const { rules, ...words } = JSON.parse(execFileSync(php, { input, encoding: 'utf8' }));
  return fromLaravel(rules, { ...words, server: 'skip' });
}

test('the route in the docs publishes rules that make a schema', () => {
  const { errors } = published().safeParse({ email: 'ada' });
  expect(errors.map(({ message }) => message)).toEqual(['email must be a valid email address', 'No first name']);
});

test('it keeps the rule objects that print, and names the others', () => {
  const schema = published(String.raw`
    'size' => Rule::in(['S', 'a "b", c|d']),
    'secret' => [Illuminate\Validation\Rules\Password::min(8), fn () => true],`);
  const passes = (size) => schema.isValid({ email: 'ada@example.com', first_name: 'Ada', size });
  expect(['S', 'a "b", c|d', 'c'].map(passes)).toEqual([true, true, false]);
  expect(lint(schema).map(({ message }) => message.split('"')[1])).toEqual([
    'unique:users,NULL,NULL,id',
    String.raw`Illuminate\Validation\Rules\Password`,
    'closure',
  ]);
});
