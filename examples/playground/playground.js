import { lint } from 'rulewright/inspect';
import { formFields } from './form-fields.js';
import { createForm } from './form.js';
import { chooseLanguage } from './languages.js';
import { followLinks, keepInHistory, saveNow, saveSoon } from './link.js';
import { withValue } from './model.js';
import { parseData } from './parse.js';
import { presets } from './presets.js';
import { readSchema } from './read-schema.js';
import { clearReports, showFindings, showJSONSchema, showMistake, showResult } from './reports.js';
import { tokenize } from './tokens.js';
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
  const write = () => {
    editors.data.value = writeData(data);
    model = { data, text: editors.data.value, editedPath: path };
  };
  const hasComments = tokenize(editors.data.value).some(({ kind }) => kind === 'comment');
  if (hasComments) replaceUndoably(write, 'The form has rewritten your data, without its comments.');
  else write();
  edited();
});

const presetButtons = Object.entries(presets).map(([name, preset]) => {
  const button = element('button', '', name);
  button.addEventListener('click', () => {
    const isOwnText = !Object.values(presets).some(isInEditors);
    if (isOwnText) replaceUndoably(() => load(preset), 'A preset has replaced your text.');
    else load(preset);
    edited();
  });
  return { button, preset };
});

const isInEditors = ({ rules, data }) => rules === editors.rules.value && data === editors.data.value;

function showNotice(text, canUndo = false) {
  find('notice-text').textContent = text;
  find('notice').hidden = !text;
  find('undo').hidden = !canUndo;
}

/** Setting an editor's text empties its own undo list, so the way back is the browser's history. */
function replaceUndoably(replace, notice) {
  keepInHistory(state());
  replace();
  // Back changes nothing while both entries have one address.
  saveNow(state());
  showNotice(notice, true);
}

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
    if (read.line) find('skipped').textContent = `Read from line ${read.line}. The other code is not run.`;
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
    if (atFault === editors.rules && /\b(?:Schema\.register|defineRule)\(/.test(atFault.value)) {
      find('skipped').textContent = 'This page runs no code, so it lacks the types and rules that your code defines.';
    }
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
  find('copied').textContent = find('skipped').textContent = '';
  check();
}

function edited() {
  saveSoon(state());
  update();
}

function restore(saved, isDamaged) {
  const keepsText = isDamaged && editors.rules.value !== '';
  const instead = keepsText ? 'The text below is unchanged.' : 'The text below is only an example.';
  showNotice(isDamaged ? `This link is damaged, and may have been cut short. Ask for it again. ${instead}` : '');
  if (!keepsText) load(saved ?? presetButtons[0].preset);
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
find('undo').addEventListener('click', () => {
  // A second click would go further back.
  showNotice('');
  history.back();
  editors.rules.focus({ preventScroll: true });
});
find('dismiss').addEventListener('click', () => showNotice(''));
for (const editor of Object.values(editors)) editor.addEventListener('input', edited);
followLinks(restore);
