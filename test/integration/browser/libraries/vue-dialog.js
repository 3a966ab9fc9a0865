import { useFormRules } from 'rulewright/vue';
import { computed, createApp, h, ref } from 'vue';
import { blank, records, regions, rulesFor, server, tables, words } from './customers.js';

export function show({ library, dialog, Form, Item, formProps, itemProps, controls }) {
  function setup() {
    const [form, model, isOpen, language] = [ref(), ref(blank()), ref(false), ref('en')];
    const isNew = computed(() => !model.value.id);
    const { rules, validate, unshown } = useFormRules(
      computed(() => rulesFor(isNew.value)),
      model,
      {
        form,
        library,
        messages: () => tables[language.value],
      },
    );

    function edit(record) {
      model.value = { ...record };
      isOpen.value = true;
    }
    async function save() {
      const { success, data } = await validate();
      if (!success) return;
      server.saved.push(data);
      isOpen.value = false;
    }

    function item(name, kind, more) {
      const [Control, prop, props] = controls[kind];
      const bound = { [prop]: model.value[name], [`onUpdate:${prop}`]: (value) => (model.value[name] = value) };
      const label = words[language.value][name];
      const slots = { default: () => h(Control, { ...bound, ...props, ...more }) };
      const labelled = name === 'name' ? [{}, { ...slots, label: () => h('b', label) }] : [{ label }, slots];
      return h(
        'section',
        { 'data-field': name, key: name },
        h(Item, { ...labelled[0], ...itemProps([name], rules) }, labelled[1]),
      );
    }
    const button = (id, onClick) => h('button', { id, type: 'button', onClick }, id);
    const content = () => [
      h(Form, { ref: form, model: model.value, rules, ...formProps }, () => [
        item('name', 'text'),
        item('company', 'checkbox'),
        model.value.company && item('tax', 'text'),
        item('region', 'choice', { options: regions }),
        item('mail', 'text'),
        isNew.value && item('password', 'text'),
      ]),
      unshown.value.map(({ message }) => h('p', { class: 'unshown', role: 'alert' }, message)),
      button('language', () => (language.value = language.value === 'en' ? 'de' : 'en')),
      button('cancel', () => (isOpen.value = false)),
      button('save', save),
    ];
    return () => [
      button('add', () => edit(blank())),
      records.map((record) => button(`edit-${record.id}`, () => edit(record))),
      dialog(isOpen.value, 'Customer', () => (isOpen.value = false), content),
    ];
  }
  createApp({ setup }).mount('#form');
}
