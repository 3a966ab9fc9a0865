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
const framework = String.raw`
  require 'Illuminate/Validation/autoload.php';
  use Illuminate\Support\Arr;
  use Illuminate\Validation\Rule;
  class FormRequest {
    public $given = [];
    static function createFrom($given) { $request = new static; $request->given = $given; return $request; }
    function input($key) { return $this->given['input'][$key] ?? null; }
    function user() { return $this->given['user'] ?? null; }
    function messages() { return []; }
    function attributes() { return []; }
  }
  class Route { static function get($path, $respond) { $GLOBALS['published'] = $respond(); } }
  function request() { return ['user' => (object) ['id' => 7]]; }
  function trans($file) { return ['required' => 'No :attribute', 'password' => ['mixed' => 'Mix :attribute']]; }
  $factory = new Illuminate\Validation\Factory(new Illuminate\Translation\Translator(new Illuminate\Translation\ArrayLoader, 'en'));
  Illuminate\Support\Facades\Validator::swap($factory);
  enum Plan: string { case Free = 'free'; }
`;

// Laravel 8.83 lacks these classes. The stand-ins have only the members of Laravel 13's that the recipe reads.
const standIns = String.raw`
  namespace Illuminate\Validation { class NestedRules {} }
  namespace Illuminate\Validation\Rules {
    class ExcludeIf { public $condition = true; function __toString() { return 'exclude'; } }
    class ProhibitedIf { public $condition = true; function __toString() { return 'prohibited'; } }
    class Email { protected function buildValidationRules() { return ['email:rfc,dns']; } }
    class File {
      function __construct(protected $rules) {}
      protected function buildValidationRules() { return $this->rules; }
    }
    class ImageFile extends File {}
  }
`;

/** The schema that the docs' route publishes for some rules, and Laravel's own verdict on each input. */
function publish(rules, inputs = []) {
  const input = String.raw`<?php ${standIns} namespace { ${framework}
    ${code}
    class SignupRequest extends FormRequest { function rules(): array { return [${rules}]; } }
    $passes = fn ($input) => $factory->make($input, SignupRequest::createFrom(compact('input'))->rules())->passes();
    echo json_encode([$published, array_map($passes, json_decode('${JSON.stringify(inputs)}', true))]);
  }`;
  const [{ rules: published, ...words }, verdicts] = JSON.parse(execFileSync(php, { input, encoding: 'utf8' }));
  return { schema: fromLaravel(published, { ...words, server: 'skip' }), verdicts };
}

const skipped = (schema) => lint(schema).map(({ message }) => message.split('"')[1]);
const messages = (schema, input) => schema.safeParse(input).errors.map(({ message }) => message);

test('the route in the docs publishes rules that make a schema, as the signed-in user', () => {
  const { schema } = publish(`
    'email' => ['required', 'email', Rule::unique('users')->ignore($this->user()->id)],
    'first_name' => 'required|string|max:50'`);
  expect(messages(schema, { email: 'ada' })).toEqual(['email must be a valid email address', 'No first name']);
  expect(skipped(schema)).toEqual(['unique:users,NULL,7,id']);
});

test('it keeps the rule objects that print, and names the others', () => {
  const { schema } = publish(String.raw`
    'size' => Rule::in(['S', 'a "b", c|d']),
    'plan' => [new Illuminate\Validation\Rules\Enum(Plan::class), fn () => true, new class {}]`);
  expect(['S', 'a "b", c|d', 'c'].map((size) => schema.isValid({ size }))).toEqual([true, true, false]);
  expect(skipped(schema)).toEqual([String.raw`Illuminate\Validation\Rules\Enum`, 'closure', 'class@anonymous']);
});

test.each([
  [`Rule::requiredIf(fn () => !$this->input('phone'))`, { phone: '1' }],
  [`[Rule::requiredIf(!$this->input('phone')), 'string']`, { phone: '1' }],
  [`['required', Rule::when(true, ['integer']), 'min:18']`, { v: '21' }],
  [`['string', Rule::when(fn ($input) => $input->draft, 'nullable')]`, { draft: true, v: null }],
  [`[Rule::when(true, 'sometimes'), 'required']`, {}],
  [`[Rule::when(true, 'exclude'), 'array'], 'v.k' => 'required'`, { v: { j: 1 } }],
  [`Rule::when(true, 'boolean'), 'w' => 'required_unless:v,true'`, { v: 1 }],
])('what Laravel takes under %s passes, and is kept', (rules, input) => {
  const { schema, verdicts } = publish(`'v' => ${rules}`, [input]);
  expect(verdicts).toEqual([true]);
  expect(schema.parse(input).v).toEqual(input.v);
  expect(skipped(schema).join()).toMatch(/RequiredIf|ConditionalRules/);
});

test.each([
  'Password::min(8)',
  'Password::defaults()',
  'Password::required()',
  `['nullable', Password::min(4)->mixedCase()]`,
  '[Password::min(4)->letters()->numbers()]',
  `[Password::min(4)->symbols()->rules(['max:8', 'required'])]`,
  `['numeric', Password::min(6)]`,
])("%s gives Laravel's verdicts", (rules) => {
  const values = [undefined, null, 12345678, '000001', '99', 'abc', 'abcdefgh', 'Éé12', 'ab cd', 'abc€defghi'];
  const inputs = values.map((password) => ({ password }));
  const { schema, verdicts } = publish(`'password' => ${rules}`, inputs);
  expect(inputs.map((input) => schema.isValid(input))).toEqual(verdicts);
  expect(new Set(verdicts).size).toBe(2);
  expect(skipped(schema)).toEqual([]);
});

test("a Password has the application's words, and leaves its look-up and its closures to the server", () => {
  const { schema } = publish(`'password' => Password::min(2)->mixedCase()->uncompromised()->rules([fn () => true])`);
  expect(messages(schema, { password: 'abc' })).toEqual(['Mix password']);
  expect(skipped(schema)).toEqual(['password.uncompromised', 'closure']);
});

test('the rule objects of later releases are opened, or named', () => {
  const { schema } = publish(String.raw`
    'email' => new Email,
    'photo' => new Illuminate\Validation\Rules\ImageFile(['file', 'image', Rule::dimensions(['width' => 1])]),
    'kept' => [new Illuminate\Validation\Rules\ExcludeIf, 'integer'],
    'allowed' => new Illuminate\Validation\Rules\ProhibitedIf,
    'rows.*' => new Illuminate\Validation\NestedRules`);
  const input = { kept: 'x', allowed: 1, rows: [{ id: 1 }] };
  expect(schema.parse(input)).toEqual(input);
  expect(schema.safeParse({ email: 'x', photo: 'x' }).errors.map(({ code }) => code)).toEqual([
    'email',
    'file',
    'image',
  ]);
  expect(skipped(schema).map((rule) => rule.split('\\').pop())).toEqual([
    'email:rfc,dns',
    'dimensions:width=1',
    'ExcludeIf',
    'integer',
    'ProhibitedIf',
    'NestedRules',
  ]);
});
