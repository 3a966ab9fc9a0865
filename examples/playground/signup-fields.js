// The items of the dialog's form. They are plain Element Plus, and know nothing of the rules.
import {
  ElButton,
  ElCheckbox,
  ElDatePicker,
  ElFormItem,
  ElInput,
  ElOption,
  ElSelect,
  ElTimeSelect,
  ElUpload,
} from 'element-plus';
import 'element-plus/es/components/checkbox/style/css';
import 'element-plus/es/components/date-picker/style/css';
import 'element-plus/es/components/form-item/style/css';
import 'element-plus/es/components/input/style/css';
import 'element-plus/es/components/select/style/css';
import 'element-plus/es/components/time-select/style/css';
import 'element-plus/es/components/upload/style/css';
import { h, nextTick } from 'vue';
import { plans } from './signup-schema.js';

function field(holder, name, label, props, Control = ElInput, children) {
  const key = name.split('.').pop();
  const bound = { name, modelValue: holder[key], 'onUpdate:modelValue': (value) => (holder[key] = value) };
  return h(ElFormItem, { prop: name, label }, () => h(Control, { ...bound, ...props }, children));
}

const picker = {
  // A panel that opened on focus would cover the error that a failed submit has moved to.
  automaticDropdown: false,
  // On a phone there may be no room above or below the input. The panel then covers it, and stays on the screen.
  fallbackPlacements: ['bottom', 'top'],
  popperOptions: { modifiers: [{ name: 'preventOverflow', options: { altAxis: true, tether: false, padding: 8 } }] },
};
// Two months side by side are wider than a phone.
const range = {
  ...picker,
  type: 'daterange',
  name: ['from', 'to'],
  singlePanel: true,
  startPlaceholder: 'From',
  endPlaceholder: 'To',
};
// Not an `el-time-picker`, which fills itself in when it opens, even for someone who is only tabbing past.
const time = { start: '09:00', end: '16:30', step: '00:30', placeholder: 'None' };

const planOptions = () => Object.entries(plans).map(([value, label]) => h(ElOption, { value, label }));

function photo(model) {
  const props = {
    fileList: model.photo,
    // The last choice replaces the one before. With `limit: 1` it would be ignored.
    'onUpdate:fileList': (files) => (model.photo = files.length > 1 ? files.slice(-1) : files),
    autoUpload: false,
  };
  return h(ElFormItem, { prop: 'photo', label: 'Photo' }, () =>
    h(ElUpload, props, () => h(ElButton, { tag: 'span' }, () => 'Choose a picture')),
  );
}

async function addRow(team) {
  team.push({ email: '', seats: '1' });
  await nextTick();
  document.querySelector('.row:last-of-type input').focus();
}

async function removeRow(team, index) {
  team.splice(index, 1);
  await nextTick();
  document.querySelector('#add-row').focus();
}

// A row's key is kept beside the row, so that it is not sent to the server.
const rowKeys = new WeakMap();
const keyOf = (member) => rowKeys.get(member) ?? rowKeys.set(member, Symbol()).get(member);

const row = (member, index, team) =>
  h('div', { class: 'row', key: keyOf(member) }, [
    field(member, `team.${index}.email`, 'Teammate’s email', { inputmode: 'email' }),
    field(member, `team.${index}.seats`, 'Seats', { inputmode: 'numeric' }),
    h(
      ElButton,
      { class: 'remove', 'aria-label': `Remove teammate ${index + 1}`, onClick: () => removeRow(team, index) },
      () => '✕',
    ),
  ]);

export const fields = (model) => [
  h('div', { class: 'pair' }, [
    field(model, 'name', 'User name', { autocomplete: 'off' }),
    field(model, 'email', 'Email', { inputmode: 'email', autocomplete: 'off' }),
    field(model, 'born', 'Date of birth', { ...picker, placeholder: 'YYYY-MM-DD' }, ElDatePicker),
    field(model, 'plan', 'Plan', { clearable: true, placeholder: 'None' }, ElSelect, planOptions),
    field(model, 'trial', 'Trial period', range, ElDatePicker),
    field(model, 'call', 'Welcome call', time, ElTimeSelect),
    field(model, 'invoice', 'Invoice', {}, ElCheckbox, () => 'Send one each month'),
    model.invoice ? field(model, 'vat', 'VAT number', { inputmode: 'numeric' }) : null,
  ]),
  photo(model),
  h('div', { class: 'team' }, [
    h('h3', 'Team'),
    h('div', model.team.map(row)),
    h(ElButton, { id: 'add-row', onClick: () => addRow(model.team) }, () => '+ Add a teammate'),
  ]),
];
