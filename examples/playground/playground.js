import { lint } from 'rulewright/inspect';
import { formFields } from './form-fields.js';
import { createForm } from './form.js';
import { chooseLanguage } from './languages.js';
import { followLinks, saveNow, saveSoon } from './link.js';
import { withValue } from './model.js';
import { parseData } from './parse.js';
import { presets } from './presets.js';
import { readSchema } from './read-schema.js';
import { clearReports, showFindings, showJSONSchema, showMistake, showResult } from './reports.js';
import { element, highlight } from './view.js';
import { writeData } from './write-data.js';

const find = (id) => document.getElementById(id);
const editors = { rules: find('rules'), data: find('data') };
const state = () => ({ rules: editors.rules.value, data: editors.data.value, language: language.tag });

/** The `data` with any files that were chosen, the `text` that it goes with, and the form's last `editedPath`. */
let model = {};

let language = chooseLanguage((chosen) => {
  language = chosen;
  edited();
});

const form = createForm(find('live-form'), (path, value) => {
  const data = withValue(model.data, path, value);
  editors.data.value = writeData(data);
  model = { data, text: editors.data.value, editedPath: path };
  edited();
});

const presetButtons = Object.entries(presets).map(([name, preset]) => {
  const button = element('button', '', name);
  button.addEventListener('click', () => {
    load(preset);
    edited();
  });
  return { button, preset };
});

function load({ rules, data }) {
  editors.rules.value = rules;
  editors.data.value = data;
  model = {};
}

function readData() {
  const text = editors.data.value;
  if (text !== model.text) model = { data: parseData(text), text };
  return model.data;
}

function check() {
  clearReports();
  let atFault = editors.rules;
  try {
    const read = readSchema(editors.rules.value);
    showFindings(lint(read.schema));
    showJSONSchema(read.schema);
    atFault = editors.data;
    const data = readData();
    atFault = editors.rules;
    const result = read.schema.safeParse(data, { messages: language.messages });
    showResult(result, language.tag);
    form.show(formFields(read, model, result.errors ?? []), language.tag);
    find('form-hint').textContent = 'built with describeField';
  } catch (error) {
    atFault.setAttribute('aria-invalid', 'true');
    showMistake(atFault.id, error);
    form.pause();
    find('form-hint').textContent = `waiting for the ${atFault.id}`;
  }
}

function update() {
  for (const editor of Object.values(editors)) {
    editor.removeAttribute('aria-invalid');
    // The coloured copy lies under the editor, and sets its height.
    editor.previousElementSibling.replaceChildren(highlight(`${editor.value}\n`));
  }
  for (const { button, preset } of presetButtons) {
    button.setAttribute('aria-pressed', preset.rules === editors.rules.value);
  }
  find('copied').textContent = '';
  check();
}

function edited() {
  saveSoon(state());
  update();
}

function restore(saved) {
  load(saved ?? presetButtons[0].preset);
  const menu = find('language');
  if ([...menu.options].some(({ value }) => value === saved?.language)) menu.value = saved.language;
  // The menu's listener takes up the language, and draws the page.
  menu.dispatchEvent(new Event('change'));
}

async function copyLink() {
  saveNow(state());
  try {
    await navigator.clipboard.writeText(location.href);
    find('copied').textContent = 'Copied';
  } catch {
    find('copied').textContent = 'Copy it from the address bar';
  }
}

find('presets').append(...presetButtons.map(({ button }) => button));
find('copy-link').addEventListener('click', copyLink);
for (const editor of Object.values(editors)) editor.addEventListener('input', edited);
followLinks(restore);
