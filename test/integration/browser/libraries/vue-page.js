import { useFormRules } from 'rulewright/vue';
import { createApp, h, reactive, ref } from 'vue';
import { booking, fields, options, seen } from './booking.js';

/** `controls` has, for each kind, the component, the prop of its value, and its other props. */
export function show({ library, Form, Item, formProps, itemProps, controls }) {
  function setup() {
    const form = ref();
    const model = reactive({ invoice: false, meals: [], photos: [], rooms: [1, 2, 3].map((id) => ({ id, no: '' })) });
    const { rules, validate } = useFormRules(booking, model, { form, library, ...options });

    function item(holder, path, label, kind) {
      const [Control, prop, props] = controls[kind];
      const key = path.at(-1);
      const bound = { [prop]: holder[key] ?? null, [`onUpdate:${prop}`]: (value) => (holder[key] = value) };
      const content = kind === 'upload' ? () => h('button', { type: 'button' }, 'Choose') : undefined;
      return h(
        'section',
        { 'data-field': path.join('.'), key: holder.id ?? key },
        h(Item, { label, ...itemProps(path, rules) }, () => h(Control, { ...bound, ...props }, content)),
      );
    }
    const button = (id, onClick) => h('button', { id, type: 'button', onClick }, id);
    return () =>
      h(Form, { ref: form, model, rules, ...formProps }, () => [
        ...Object.entries(fields).map(([name, [label, kind]]) => item(model, [name], label, kind)),
        ...model.rooms.map((room, index) => item(room, ['rooms', index, 'no'], 'Room', 'text')),
        button('remove', () => model.rooms.shift()),
        button('submit', async () => (seen.data = (await validate()).data)),
      ]);
  }
  createApp({ setup }).mount('#form');
}
