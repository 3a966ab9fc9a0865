// One dialog that adds a record or edits one.
import { ElButton, ElDialog, ElForm } from 'element-plus';
import 'element-plus/es/components/button/style/css';
import 'element-plus/es/components/dialog/style/css';
import 'element-plus/es/components/form/style/css';
import { useFormRules } from 'rulewright/vue';
import { createApp, h, nextTick, ref, shallowRef } from 'vue';
import { chooseLanguage } from './languages.js';
import { fields } from './signup-fields.js';
import { labels, plans, signupRules } from './signup-schema.js';
import { records, saveRecord } from './signup-server.js';
import { table } from './signup-table.js';
import { highlight, toJSON } from './view.js';

const NEW_RECORD = { name: '', email: '', invoice: false, vat: '', team: [] };

/** A copy, so that Cancel leaves the record as it was. An upload holds a list. */
const toModel = (record) => structuredClone({ ...record, photo: record.photo ? [record.photo] : [] });

const language = shallowRef(chooseLanguage((chosen) => (language.value = chosen)));
const model = ref(toModel(NEW_RECORD));
const form = ref();
const isOpen = ref(false);
/** The model that is being saved. */
const saving = shallowRef();

const { rules, validate, reset, unshown, setErrors } = useFormRules(signupRules, model, {
  form,
  library: 'element',
  labels,
  valueLabels: { plan: plans },
  messages: () => language.value.messages,
  debounce: 300,
});

function open(record) {
  // A new object starts the form with no errors.
  model.value = toModel(record);
  isOpen.value = true;
}

function close() {
  isOpen.value = false;
  // A submit that still waits for the name check must not save.
  reset();
}

/** The form does the scrolling, which brings the label and the message into view too. */
const focusIn = (item) => item?.querySelector('.el-upload, input').focus({ preventScroll: true });

async function send(data, edited) {
  const { errors } = await saveRecord(data);
  if (!errors) showSent(data);
  // The user may have gone on to another record.
  if (model.value !== edited) return;
  if (!errors) return close();
  setErrors(errors);
  const [field] = Object.keys(errors);
  form.value.scrollToField(field);
  focusIn(form.value.getField(field).$el);
}

async function submit(event) {
  event.preventDefault();
  const edited = model.value;
  if (saving.value === edited || !isOpen.value) return;
  saving.value = edited;
  try {
    const { success, data } = await validate();
    if (success) await send(data, edited);
    else await nextTick(() => focusIn(document.querySelector('#form .is-error')));
  } finally {
    if (saving.value === edited) saving.value = undefined;
  }
}

function showSent(data) {
  document.querySelector('#request').textContent = data.id ? `PUT /signups/${data.id}` : 'POST /signups';
  document.querySelector('#sent').replaceChildren(highlight(toJSON(data)));
}

const formProps = {
  id: 'form',
  labelPosition: 'top',
  size: 'large',
  scrollToError: true,
  scrollIntoViewOptions: { block: 'center' },
  onSubmit: submit,
};

const footer = () => [
  h(
    'div',
    { class: 'unshown', role: 'alert' },
    unshown.value.map(({ message }) => h('p', message)),
  ),
  languageMenu(),
  h(ElButton, { size: 'large', onClick: close }, () => 'Cancel'),
  h(ElButton, { size: 'large', type: 'primary', nativeType: 'submit', form: 'form' }, () =>
    saving.value === model.value ? 'Saving…' : 'Save',
  ),
];

/** The page's own menu is out of reach behind the dialog, so this one works it. */
function languageMenu() {
  const menu = document.querySelector('#language');
  function onChange({ target }) {
    menu.value = target.value;
    menu.dispatchEvent(new Event('change'));
  }
  const options = [...menu.options].map(({ value, text }) => h('option', { value }, text));
  return h('select', { 'aria-label': menu.ariaLabel, value: language.value.tag, onChange }, options);
}

const dialog = () =>
  h(
    ElDialog,
    {
      modelValue: isOpen.value,
      title: model.value.id ? 'Edit the sign-up' : 'Add a sign-up',
      alignCenter: true,
      appendToBody: true,
      closeOnClickModal: false,
      beforeClose: close,
      // The dialog keeps its scroll position from the last record.
      onOpen: () => nextTick(() => document.querySelector('.el-dialog__body').scrollTo(0, 0)),
    },
    {
      default: () => h(ElForm, { ...formProps, ref: form, model: model.value, rules }, () => fields(model.value)),
      footer,
    },
  );

const render = () => [
  h('header', [
    h('h2', 'Sign-ups'),
    h(ElButton, { type: 'primary', onClick: () => open(NEW_RECORD) }, () => 'Add a sign-up'),
  ]),
  table(records.value, open),
  dialog(),
];

createApp({ render }).mount('#records');
document.querySelector('#source').append(highlight(toJSON(signupRules)));
