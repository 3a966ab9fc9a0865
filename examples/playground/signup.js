import { ElButton, ElDatePicker, ElForm, ElFormItem, ElInput, ElTimePicker, ElUpload } from 'element-plus';
import 'element-plus/es/components/button/style/css';
import 'element-plus/es/components/date-picker/style/css';
import 'element-plus/es/components/form/style/css';
import 'element-plus/es/components/form-item/style/css';
import 'element-plus/es/components/input/style/css';
import 'element-plus/es/components/time-picker/style/css';
import 'element-plus/es/components/upload/style/css';
import { useFormRules } from 'rulewright/vue';
import { createApp, h, nextTick, reactive, ref, shallowRef, watch } from 'vue';
import { chooseLanguage } from './languages.js';
import { rules as source, schema } from './signup-schema.js';
import { highlight, toJSON } from './view.js';

const language = shallowRef(chooseLanguage((chosen) => (language.value = chosen)));
const model = reactive({ name: '', email: '', password: '', repeat: '', photo: [], team: [] });
const form = ref();
const { rules, validate } = useFormRules(schema, model, {
  form,
  library: 'element',
  trigger: 'blur',
  messages: () => language.value.messages,
});
const account = shallowRef();
const busy = ref(false);

watch(model, () => (account.value = undefined));

async function submit(event) {
  event.preventDefault();
  if (busy.value) return;
  busy.value = true;
  try {
    account.value = (await validate()).data;
    await nextTick();
    document.querySelector('.is-error input')?.focus();
  } finally {
    busy.value = false;
  }
}

let lastRow = 0;

async function addRow() {
  model.team.push({ id: ++lastRow, email: '', seats: '1' });
  await nextTick();
  document.querySelector('.row:last-of-type input').focus();
}

async function removeRow(index) {
  model.team.splice(index, 1);
  await nextTick();
  document.querySelector('#add').focus();
}

function field(holder, name, label, props, Control = ElInput) {
  const key = name.split('.').pop();
  const bound = { name, modelValue: holder[key], 'onUpdate:modelValue': (value) => (holder[key] = value) };
  return h(ElFormItem, { prop: name, label }, () => h(Control, { ...bound, ...props }));
}

function photo() {
  const props = {
    fileList: model.photo,
    'onUpdate:fileList': (files) => (model.photo = files),
    autoUpload: false,
    limit: 1,
  };
  return h(ElFormItem, { prop: 'photo', label: 'Photo' }, () =>
    h(ElUpload, props, () => h(ElButton, { tag: 'span' }, () => 'Choose a file')),
  );
}

const row = (member, index) =>
  h('div', { class: 'row', key: member.id }, [
    field(member, `team.${index}.email`, 'Teammate’s email', { inputmode: 'email' }),
    field(member, `team.${index}.seats`, 'Seats', { inputmode: 'numeric' }),
    h(
      ElButton,
      { class: 'remove', 'aria-label': `Remove teammate ${index + 1}`, onClick: () => removeRow(index) },
      () => '✕',
    ),
  ]);

const welcome = ({ password, repeat, photo, ...shown }) => [
  h('strong', `Welcome, ${shown.name}`),
  h('pre', toJSON({ ...shown, photo: photo?.name })),
];

const secret = { type: 'password', autocomplete: 'new-password' };

const render = () =>
  h(
    ElForm,
    { ref: form, model, rules, labelPosition: 'top', size: 'large', statusIcon: true, onSubmit: submit },
    () => [
      h('h2', 'Create your account'),
      h('div', { class: 'pair' }, [
        field(model, 'name', 'User name', { autocomplete: 'username' }),
        field(model, 'email', 'Email', { inputmode: 'email', autocomplete: 'email' }),
        field(model, 'password', 'Password', secret),
        field(model, 'repeat', 'Repeat password', secret),
        field(model, 'born', 'Date of birth', {}, ElDatePicker),
        photo(),
        field(model, 'trial', 'Trial period', { type: 'daterange', name: ['from', 'to'] }, ElDatePicker),
        field(model, 'call', 'Welcome call', { format: 'HH:mm' }, ElTimePicker),
      ]),
      h('div', { class: 'team' }, [
        h('h3', 'Invite your team'),
        h('div', model.team.map(row)),
        h(ElButton, { id: 'add', onClick: addRow }, () => '+ Add a teammate'),
      ]),
      h(ElButton, { type: 'primary', nativeType: 'submit', class: 'submit' }, () =>
        busy.value ? 'Checking…' : 'Sign up',
      ),
      h('div', { class: 'welcome', role: 'status' }, account.value && welcome(account.value)),
    ],
  );

createApp({ render }).mount('#form');
document.querySelector('#source').append(highlight(toJSON(source)));
