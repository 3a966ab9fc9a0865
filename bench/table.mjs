// A table in an Element Plus form: all of its fields in turn, as a submit checks them, and one field after an edit.
// The library's own part is left out, since it is the same whoever checks the rules.
import AsyncValidator from 'async-validator';
import { toElementRules } from 'rulewright/forms';
import { reactive } from 'vue';
import { median, printTable } from './report.mjs';

const Reference = AsyncValidator.default ?? AsyncValidator;
const ROUNDS = 15;
const SIZES = [100, 1000];

/** Each gives the rules of a field by its name. */
const contenders = {
  toElementRules(model) {
    const rules = toElementRules(
      { 'rows.*.sku': 'required|trim|string|distinct', 'rows.*.qty': 'required|integer|min:1' },
      model,
    );
    return (name) => rules[name];
  },
  'rules written by hand'(model) {
    const isOnly = (_rule, sku) => model.rows.filter((row) => row.sku.trim() === sku.trim()).length === 1;
    const rules = {
      sku: [{ required: true }, { validator: isOnly }],
      qty: [{ type: 'integer', required: true, min: 1 }],
    };
    return (name) => rules[name.split('.')[2]];
  },
};

function table(contender, length) {
  const model = reactive({ rows: Array.from({ length }, (_, index) => ({ sku: `SKU-${index}`, qty: 1 })) });
  const rulesOf = contender(model);
  // As an item of Element Plus does it.
  const passes = (index, key) => {
    const name = `rows.${index}.${key}`;
    const schema = new Reference({ [name]: rulesOf(name).map(({ trigger, ...rule }) => rule) });
    return schema.validate({ [name]: model.rows[index][key] }, { firstFields: true, suppressWarning: true }).then(
      () => true,
      () => false,
    );
  };
  const demand = (holds) => {
    if (!holds) throw new Error('A wrong verdict');
  };
  return {
    async whole() {
      for (let index = 0; index < length; index++) demand((await passes(index, 'sku')) && (await passes(index, 'qty')));
    },
    async 'one key press'() {
      model.rows[0].sku = `SKU-${length - 1}`;
      demand(!(await passes(0, 'sku')));
      model.rows[0].sku = 'SKU-0';
    },
  };
}

export async function tables() {
  const cases = SIZES.flatMap((size) => Object.entries(contenders).map(([name, it]) => [size, name, table(it, size)]));
  const samples = {};
  for (let round = -3; round < ROUNDS; round++) {
    for (const [size, name, jobs] of cases) {
      for (const [job, run] of Object.entries(jobs)) {
        await new Promise((resolve) => setTimeout(resolve));
        const start = performance.now();
        await run();
        if (round >= 0) (samples[[job, size, name]] ??= []).push(performance.now() - start);
      }
    }
  }
  const rows = ['whole', 'one key press'].flatMap((job) =>
    SIZES.map((size) => {
      const [ours, theirs] = Object.keys(contenders).map((name) => median(samples[[job, size, name]]));
      return [job, size, ours.toFixed(2), theirs.toFixed(2), `${(theirs / ours).toFixed(2)}x`];
    }),
  );
  printTable('Milliseconds for a table with distinct', ['check', 'rows', ...Object.keys(contenders), 'ratio'], rows);
}
