import { alike, everyDoor, holds, sortedErrors, withoutNulls } from './support/amend.mjs';

const WRAPPER = /(?:optional|lazy|anyOf|when|not|tuple|record|variant|new Schema)\(|v\.\w/.source;
/** A list of rules, of which one is more than a string or a descriptor. */
const BESIDE_A_WRAPPER = new RegExp(
  `(?<!union\\()\\[(?!'nullable', new)(?:${WRAPPER}|\\[)|\\[(?:"[^"]*"|[{(z][^]*?), (?:${WRAPPER}|\\[|\\{ type: '(?:object|array)')`,
);
const READS_ANOTHER =
  /(?:if|unless|with|without|all|same|different|confirmed|[gl]te?|after|equal|unlike)(?::|\(")(?:[abc]\b|home|rows)/i;
const TEXT_TYPE = /"type":(?:"string"|\[[^\]]*"string"[^\]]*\])/.source;
const WHOLE_NUMBER_AS_TEXT = new RegExp(`${TEXT_TYPE},"format":"int32"|"format":"int32",${TEXT_TYPE}`);

const isBlank = (value) => typeof value === 'string' && !value.trim();
/** A query or a setting makes text of a number. */
const isNumeric = (value) => /^(?:string|number)$/.test(typeof value) && !isBlank(value) && !isNaN(value);
const isPickedOrZero = (value) => value instanceof Date || value === 17e11 || value === 0;
const hasContents = (value) => typeof value === 'object' && value !== null && Object.keys(value).length > 0;

/** Whether a rule string has one of some rules, and no type. */
const untyped = (rules, names) =>
  (rules.match(/"[^"]*"/g) ?? []).some(
    (text) => names.test(text) && !/\b(?:string|number|integer|numeric)\b/.test(text),
  );

/**
 * The results that differ from the release on purpose. Each `heading` is a section of docs/upgrading.md. What a
 * correction excuses goes unchecked, so it should be as little as it can. One that no random trial meets has neither of:
 *
 * - `touches({ rules, value, input, schema })` is given a top-level field's rules as code, and its value. It says
 *   whether that field's results may differ. Those of the other fields are still compared.
 * - `amend(before, after, trial)` is given one input's outcomes by door, from the release and from the current build,
 *   and gives the release's as the correction changes them.
 */
export const corrections = [
  {
    heading: "A validator's Error keeps its class",
    amend(before) {
      const amended = { ...before };
      for (const door of ['validate', 'lite'].filter((it) => before[it]?.errors)) {
        // In the vocabulary, only an Error that is called back has this message.
        const errors = before[door].errors.map((error) =>
          error.message === 'an Error' ? { ...error, isError: true } : error,
        );
        amended[door] = { ...before[door], errors };
      }
      return amended;
    },
  },
  { heading: '`timeout` holds in the constructor and the configuration' },
  {
    heading: '`rulewright/lite` follows the configuration',
    amend: (before, _after, { config }) =>
      before.lite && Object.keys(config).length > 0 ? { ...before, lite: before.validate } : before,
  },
  {
    heading: 'All the rules for a value share its type and judge its output',
    touches: ({ rules }) => BESIDE_A_WRAPPER.test(rules) || /home: v\.object\(\{ a: 'trim' \}\).*"home\.a"/.test(rules),
  },
  {
    heading: '`decimal` and `multiple_of` imply `numeric`',
    touches: ({ rules }) => untyped(rules, /decimal:|multiple_of:/),
  },
  {
    heading: 'A comparison with no type reads numeric text as a number',
    touches: ({ rules, value }) => untyped(rules, /\b[gl]te?:/) && holds(value, isNumeric),
  },
  {
    heading: "A rule reads another field's output",
    touches: ({ rules, schema }) =>
      READS_ANOTHER.test(rules) &&
      /transform\(|\bz\.|async \(_parent|anyOf\(|union\(|optional\('object|partial/.test(schema),
  },
  {
    heading: 'Lists and objects are compared as the output holds them',
    touches: ({ rules, value }) => /distinct|same|different|confirmed|contains/.test(rules) && hasContents(value),
  },
  {
    heading: 'A default is made once, and goes through the modifiers',
    touches: ({ rules }) => /default/.test(rules) && /to_?upper/i.test(rules),
  },
  {
    heading: 'Conditions match booleans, dates and the items of a list',
    touches: ({ rules, input, schema }) =>
      /(?:required|prohibited)_?(?:if|unless)/i.test(rules) &&
      (/boolean|array/.test(schema) || holds(input, (it) => it === true || Array.isArray(it))),
  },
  {
    heading: '`same` and `confirmed` judge blank text',
    touches: ({ rules, value }) => /same|confirmed/.test(rules) && holds(value, (it) => it === null || isBlank(it)),
  },
  {
    heading: 'A patch gets no defaults',
    touches: ({ rules, schema }) =>
      /default[:(]/.test(rules) && (schema.includes('.partial()') || /optional\([^)]/.test(rules)),
  },
  {
    heading: 'Blank text clears a nullable field',
    touches: ({ rules, value }) => /nullable/.test(rules) && holds(value, (it) => it === null || isBlank(it)),
    amend: (before, after, { code }) =>
      code.includes('fromBeanValidation') ? everyDoor(before, after, alike(withoutNulls)) : before,
  },
  {
    heading: 'Defaults do not make a parent that its own rules refuse',
    touches: ({ rules, value }) => /home: 'object\|prohibited_if.*default/.test(rules) && !hasContents(value),
  },
  { heading: 'An optional or nullable builder excuses the paths below it' },
  { heading: 'A transform gets a copy' },
  {
    heading: 'A File is no object with keys',
    touches: ({ rules, value }) =>
      holds(value, (it) => it instanceof File) && /Schema|object|record|variant|"\w+\./.test(rules),
  },
  { heading: 'Rules nested by key are paths' },
  { heading: 'Brackets in a name are a path' },
  { heading: 'A `?` after the field of a comparison makes it optional' },
  {
    heading: 'A schema with relations is walked before it is judged',
    amend(before, after, { code, config }) {
      const isTooDeep = (outcome) => holds(outcome, (it) => /max_depth$/.test(typeof it === 'string' && it));
      const isExcused = (was, now) =>
        (/async/.test(code) &&
          (alike(sortedErrors)(was, now) ||
            // A limit keeps the errors that come first.
            (/"maxErrors"/.test(code + JSON.stringify(config)) && was.valid === false && now.valid === false) ||
            ([was, now].every((it) => it.threw === 'SchemaError' || it.valid === false) && was.threw !== now.threw))) ||
        (/"maxDepth":2/.test(code + JSON.stringify(config)) && was.valid === false && isTooDeep(now));
      return everyDoor(before, after, isExcused);
    },
  },
  { heading: 'Long lists are cut short in issues, and crossing wildcards have a limit' },
  {
    heading: '`formatResponse` does not run your own named rules',
    amend: (before, after, { code }) =>
      before.response && /even|unlike/.test(code) ? { ...before, response: after.response } : before,
  },
  {
    heading: 'Dates are read as pickers and databases give them',
    touches: ({ rules, value }) => /date_format|datetime|after|before/.test(rules) && holds(value, isPickedOrZero),
  },
  { heading: 'Forms read dates in the local time zone' },
  {
    heading: 'Uploads are read as files',
    touches: ({ rules, value }) =>
      (/file|mimetypes|extensions/.test(rules) && Array.isArray(value) && value.length < 2) ||
      (rules.includes('*') && holds(value, (it) => it instanceof File || it instanceof Date)),
  },
  {
    heading: 'Invisible text and `NaN` are empty',
    touches: ({ rules, value, input }) => holds(READS_ANOTHER.test(rules) ? input : value, Number.isNaN),
    amend: (before, after, { fields = {}, input, code, config }) =>
      !Object.keys(fields).length &&
      /"coerce":true|coerce: true/.test(code + JSON.stringify(config)) &&
      holds(input, Number.isNaN)
        ? after
        : before,
  },
  {
    heading: '`email`, `tel` and `url` go by what people type',
    touches: ({ rules }) => /["|]tel["|]|\.tel\(|email.*a@-b/.test(rules),
  },
  {
    heading: 'Numbers are read as they are typed',
    touches: ({ rules, value }) =>
      (/decimal(?::|\(["']?)2/.test(rules) && holds(value, (it) => typeof it === 'number')) ||
      (/numeric|decimal|multiple/i.test(rules) && holds(value, (it) => it === '４')),
  },
  {
    heading: 'Requests are read as their clients mean them',
    amend: (before, after, { input }) =>
      before.query && holds(input, (it) => Array.isArray(it) && it.length > 1)
        ? everyDoor(before, after, (was) =>
            holds(was, (it) => /boolean|accepted|declined/.test(typeof it === 'string' && it)),
          )
        : before,
  },
  {
    heading: 'Settings are read as people write them',
    amend: (before, after, { code, input }) =>
      before.environment && /default/.test(code) && holds(input, (it) => it === null || isBlank(it))
        ? { ...before, environment: after.environment }
        : before,
  },
  {
    heading: "Bean Validation's dates and bytes are Hibernate's",
    amend: (before, after, { code }) => (code.includes('"fieldType":"Date"') ? after : before),
  },
  {
    heading: 'A form item shows the errors below it',
    amend(before, after, { input, fields: rules }) {
      if (!before.elementRules?.fields || !after.elementRules.fields) return before;
      const fields = before.elementRules.fields.map((was, index) => {
        const now = after.elementRules.fields[index] ?? was;
        const value = was.name.split('.').reduce((at, key) => at?.[key], input);
        // `coerce` makes a list of a lone value.
        const isList = /array|tuple/.test(rules[was.name.split('.')[0]] ?? '');
        const mayHaveFields = typeof value === 'object' || isList || /^(?:home|list|rows(?:\.\d+)?)$/.test(was.name);
        const hasGrown = was.dependencies.every((name) => now.dependencies.includes(name));
        return mayHaveFields ? { ...was, error: now.error, ...(hasGrown && { dependencies: now.dependencies }) } : was;
      });
      // An error may move to another item, but a form that failed still fails.
      const valid = before.elementRules.valid && after.elementRules.valid;
      return { ...before, elementRules: { valid, fields } };
    },
  },
  { heading: 'A form asks your functions last, and not twice' },
  { heading: 'A warning fails no form' },
  { heading: 'Named placeholders are filled in' },
  {
    heading: 'A union of literals lists them all',
    amend(before, after, { code }) {
      if (!/anyOf|oneOf|union/.test(code)) return before;
      const isList = (error) => (error.code ? error.code === 'in' : error.message === 'rules.in');
      const relisted = (was, now) => {
        if (!Array.isArray(was.errors) || !Array.isArray(now.errors)) return was;
        const listed = (error, index) => {
          const other = now.errors[index];
          return other?.field === error.field && isList(other) ? other : error;
        };
        return { ...was, errors: was.errors.map(listed) };
      };
      return Object.fromEntries(Object.entries(before).map(([door, was]) => [door, relisted(was, after[door])]));
    },
  },
  { heading: 'Errors keep up with the form' },
  {
    heading: 'A builder takes the empty value that it asks for',
    touches: ({ rules, value }) => /v\.union\(.*\.nullable\(/.test(rules) && holds(value, (it) => it === null),
  },
  { heading: 'Lists of values know bigints' },
  {
    heading: 'A refinement may return its message, or a list',
    amend(before, after, { code }) {
      const [, path] = /path: '([^']+)'/.exec(code) ?? [];
      if (!before.elementRules?.fields || !after.elementRules.fields || !path) return before;
      const grown = (was, now) =>
        was.name.startsWith(`${path}.`) && was.dependencies.every((name) => now?.dependencies.includes(name))
          ? { ...was, dependencies: now.dependencies }
          : was;
      const fields = before.elementRules.fields.map((was, index) => grown(was, after.elementRules.fields[index]));
      return { ...before, elementRules: { ...before.elementRules, fields } };
    },
  },
  { heading: "A document's root may be of any type" },
  {
    heading: "A document's enums, type lists and files are read from requests",
    amend(before, after, { code, config, input }) {
      const isOpen = /^fromJSONSchema.*(?:"(?:enum|const)"|"type":\[|imum"|multipleOf|"int\d\d")/.test(code);
      if (
        !isOpen ||
        !holds(input, (it) => isNumeric(it) || /^(?:true|false|yes|on)$/.test(typeof it === 'object' || it))
      )
        return before;
      const coerces = config.coerce || code.includes('coerce: true');
      return coerces ? after : { ...before, ...(before.query && { query: after.query }) };
    },
  },
  { heading: 'A promise is no JSON Schema' },
  { heading: 'A response keeps a default of `null`' },
  { heading: 'Descriptions reach JSON Schema' },
  {
    heading: 'Keys under a `*` have flags',
    amend(before, after, { code }) {
      const wasUnknown = before.arguments?.errors?.some((error) => error.code === 'unknown_flag');
      return wasUnknown && /\*|record|array|Array/.test(code) ? { ...before, arguments: after.arguments } : before;
    },
  },
  { heading: 'An unknown flag is reported once' },
  { heading: 'Adapters refuse what they cannot read' },
  { heading: 'A response has no `writeOnly` property' },
  {
    heading: '`int32` and `int64` check text',
    amend: (before, after, { code }) => (WHOLE_NUMBER_AS_TEXT.test(code) ? after : before),
  },
  { heading: "A constraint's attributes are found outside `attrs`" },
  { heading: '`required: true` on a property is obeyed' },
  { heading: 'What is no rule is refused' },
  { heading: 'Arguments that were passed over are refused' },
  { heading: 'A branch that is only `nullable` stands for `null`' },
  { heading: 'A form does not pass what it has not checked' },
  { heading: '`not_in` matches as conditions do, and both overlook a space' },
  {
    heading: 'A `*` outside the rows reads them all',
    touches: ({ rules }) => !rules.includes('"rows.*') && /(?::|\(")rows\.\*/.test(rules),
  },
  { heading: 'Sizes are not passed over' },
  { heading: 'A size with no type does not count a repeated name' },
  { heading: 'Bean Validation checks more types, and misnamed bounds' },
];
