// The ways into the library. Each gives what a program can see of one input: a verdict, and the data or the errors.
import { ajvFor } from '../../json-schema/support.ts';
import { released } from './builds.mjs';
import { leavesOf, toArguments, toEnvironment, toFormData, toHeaders, toQuery } from './encodings.mjs';

/** A table in which each message is its own key. Wording may improve, but a user's table has to keep its effect. */
function keysAsMessages(table, prefix = '') {
  return Object.fromEntries(
    Object.entries(table).map(([key, it]) => [
      key,
      typeof it === 'string' ? prefix + key : keysAsMessages(it, `${key}.`),
    ]),
  );
}

const messages = keysAsMessages(released['locales/en'].default);

const passed = (data) => ({ valid: true, data });
const failed = (errors) => ({ valid: false, errors });
const fromResult = ({ success, data, errors }) => (success ? passed(data) : failed(errors));
const withoutWording = (errors) => failed(errors.map(({ message, ...issue }) => issue));

/** Runs a call that throws an error of the given name for invalid input. */
async function catching(name, call, toOutcome) {
  try {
    return passed(await call());
  } catch (error) {
    if (error.name !== name) throw error;
    return toOutcome(error);
  }
}

const parsing = (call) => catching('ValidationError', call, ({ errors }) => withoutWording(errors));

const receiving = (call) =>
  catching('RequestError', call, ({ statusCode, errors }) => ({ ...failed(errors), statusCode }));

const post = (build, schema, body, headers) =>
  receiving(() =>
    build.http.parseRequest(
      new Request('http://localhost/', { method: 'POST', body, headers }),
      { body: schema },
      { messages },
    ),
  );

export const validateDoors = {
  validate: ({ schema, input, callOptions }) =>
    schema
      .validate(input, { ...callOptions, messages })
      .then(passed, ({ errors }) => failed(errors.map((error) => ({ ...error, isError: error instanceof Error })))),
};

export const liteDoors = {
  ...validateDoors,
  lite: (call) => validateDoors.validate({ ...call, schema: new call.build.lite.Schema(call.schema.rules) }),
};

const callDoors = {
  safeParse: ({ schema, input }) => fromResult(schema.safeParse(input, { messages })),
  safeParseAsync: async ({ schema, input }) => fromResult(await schema.safeParseAsync(input, { messages })),
  parse: ({ schema, input }) => parsing(() => schema.parse(input)),
  parseAsync: ({ schema, input }) => parsing(() => schema.parseAsync(input)),
  isValid: ({ schema, input }) => ({ valid: schema.isValid(input) }),
  async standard({ schema, input }) {
    const { value, issues } = await schema['~standard'].validate(input);
    return issues ? withoutWording(issues) : passed(value);
  },
};

export const parseDoors = {
  ...callDoors,
  compiledSafeParse: (call) => callDoors.safeParse({ ...call, schema: call.compiled() }),
  compiledIsValid: (call) => callDoors.isValid({ ...call, schema: call.compiled() }),
};

export const requestDoors = {
  json: ({ build, schema, input }) =>
    post(build, schema, JSON.stringify(input), { 'content-type': 'application/json' }),
  urlEncoded: ({ build, schema, input }) => post(build, schema, toQuery(input)),
  multipart: ({ build, schema, input }) => post(build, schema, toFormData(input)),
  query: ({ build, schema, input }) =>
    receiving(() =>
      build.http.parseRequest(new Request(`http://localhost/?${toQuery(input)}`), { query: schema }, { messages }),
    ),
  headers({ build, schema, input }) {
    const request = new Request('http://localhost/', { headers: toHeaders(input) });
    return receiving(() => build.http.parseRequest(request, { headers: schema }, { messages }));
  },
  lambda({ build, schema, input }) {
    const event = { version: '2.0', headers: {}, rawQueryString: `${toQuery(input)}` };
    return receiving(() => build.http.parseLambdaEvent(event, { query: schema }, { messages }));
  },
  response: ({ build, schema, input }) =>
    catching(
      'TypeError',
      () => build.http.formatResponse(schema, input),
      () => failed([]),
    ),
};

export const settingsDoors = {
  environment: ({ build, schema, input }) => parsing(() => build.node.parseEnv(schema, toEnvironment(input))),
  arguments: ({ build, schema, input }) => parsing(() => build.node.parseArgs(schema, toArguments(input))),
};

export const formDoors = {
  async elementRules({ build, schema, input }) {
    const rules = build.forms.toElementRules(schema, input, { messages });
    const names = new Set(['a', 'b', 'c', 'rows', 'home', 'list', ...leavesOf(input).map(([keys]) => keys.join('.'))]);
    const fields = [];
    for (const name of [...names].filter((it) => rules[it])) {
      const [rule] = rules[name];
      const error = await new Promise((resolve) => rule.validator(rule, undefined, resolve));
      fields.push({ name, required: rule.required, dependencies: rules[name].dependencies, error: error?.message });
    }
    return { valid: fields.every(({ error }) => error === undefined), fields };
  },
  useValidation: async ({ build, schema, input }) =>
    fromResult(await build.vue.useValidation(input, schema, { messages }).validate()),
};

const validators = new Map();

/** What Ajv says of a value under the exported document. Two documents may differ and still mean the same. */
function exported({ build, schema }, value, options) {
  const document = build['json-schema'].toJSONSchema(schema, options);
  const key = JSON.stringify([document, options.target]);
  if (validators.size > 100) validators.clear();
  if (!validators.has(key)) validators.set(key, ajvFor(document, options.target, { logger: false }));
  return { valid: validators.get(key)(JSON.parse(JSON.stringify(value))) };
}

export const exportDoors = {
  exported: (call) => exported(call, call.input, { target: 'draft-2020-12' }),
  exportedDraft7: (call) => exported(call, call.input, { target: 'draft-07', unsupported: 'omit' }),
  exportedOpenApi: (call) => exported(call, call.input, { target: 'openapi-3.0', unsupported: 'omit' }),
  async exportedOutput(call) {
    const { data = call.input } = await call.schema.safeParseAsync(call.input);
    return exported(call, data, { target: 'draft-2020-12', io: 'output', unsupported: 'omit' });
  },
};
