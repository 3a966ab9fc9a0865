import { createControl } from './controls.js';
import { asList } from './model.js';
import { element } from './view.js';

// Draws what `formFields` gives. A field's view is a `node` with an `update`, and it lasts as long as the field does,
// so that focus and the caret stay where they are.

const FILE_NOTE = 'A file is checked, but stays out of the data’s text and the link. Editing that text clears it.';
const INPUT_ATTRIBUTES = 'type inputMode required min max step minLength maxLength pattern accept multiple'.split(' ');

let lastId = 0;
const newId = () => `form-${++lastId}`;

/** Sets an attribute, or removes it. One that is right is left alone, since setting it may reset a half-typed date. */
function setAttribute(node, name, value) {
  const text = value === true ? '' : String(value);
  if (value === undefined) node.removeAttribute(name);
  else if (node.getAttribute(name) !== text) node.setAttribute(name, text);
}

/** As `replaceChildren`, but a node that is in its place is not moved, which would take its focus. */
function setChildren(parent, nodes) {
  const kept = new Set(nodes);
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove();
  nodes.forEach((node, index) => {
    if (parent.children[index] !== node) parent.insertBefore(node, parent.children[index] ?? null);
  });
}

const button = (className, text) => Object.assign(element('button', className, text), { type: 'button' });

/** A field's caption, description and error, tied to the control or fieldset that they are about. */
function wording(captionTag, subject) {
  const label = element('span', '');
  const mark = Object.assign(element('span', 'required-mark', '*'), { ariaHidden: 'true' });
  const description = Object.assign(element('p', 'hint'), { id: newId() });
  const error = Object.assign(element('p', 'form-error'), { id: newId() });
  return {
    caption: element(captionTag, '', label, mark),
    notes: [description, error],
    update(field, note, language) {
      label.textContent = field.label;
      mark.hidden = !field.required;
      description.textContent = [field.description, note].filter(Boolean).join(' ');
      Object.assign(error, { textContent: field.error ?? '', lang: language });
      const shown = [description, error].filter((it) => it.textContent).map((it) => it.id);
      setAttribute(subject, 'aria-describedby', shown.join(' ') || undefined);
      setAttribute(subject, 'aria-invalid', field.error === undefined ? undefined : 'true');
    },
  };
}

function controlView({ kind, name, path }, form) {
  const control = createControl(kind);
  const words = wording('label', control.node);
  words.caption.htmlFor = control.node.id = newId();
  // Not `name`, which would hide the form element's own property of that name.
  control.node.dataset.field = name;

  let isBeingEdited = false;
  control.node.addEventListener('input', () => {
    isBeingEdited = true;
    form.setValue(path, control.read());
    isBeingEdited = false;
  });

  const node = element('div', 'form-field', words.caption, control.node, ...words.notes);
  node.dataset.kind = kind;
  return {
    node,
    update(field) {
      const names = field.values ? ['required'] : INPUT_ATTRIBUTES;
      for (const name of names) setAttribute(control.node, name, field.attributes[name]);
      // Writing the value back would move the caret, and turn a half-typed `1.0` into `1`.
      if (!isBeingEdited) control.show(field);
      words.update(field, kind === 'file' && FILE_NOTE, form.language);
    },
  };
}

/** The views of some fields, each made by `createView` when its field first appears. */
function viewList(className, createView) {
  const node = element('div', className);
  let views = new Map();
  return {
    node,
    update(fields) {
      const previous = views;
      views = new Map();
      for (const field of fields) {
        const key = `${field.kind} ${field.name}`;
        views.set(key, previous.get(key) ?? createView(field));
        views.get(key).update(field);
      }
      setChildren(
        node,
        Array.from(views.values(), (view) => view.node),
      );
    },
  };
}

const fieldList = (form) => viewList('form-fields', (field) => fieldView(field, form));

function fieldsetView({ name }, form, content, noteFor) {
  const node = element('fieldset', 'form-group');
  const words = wording('legend', node);
  node.dataset.field = name;
  node.append(words.caption, ...words.notes, content.node);
  return {
    node,
    update(field) {
      words.update(field, noteFor(field), form.language);
      content.update(field.children);
    },
  };
}

function groupView(group, form) {
  return fieldsetView(
    group,
    form,
    fieldList(form),
    ({ children }) => !children.length && 'Write its keys in the data.',
  );
}

function rowView(row, form, onRemove) {
  const content = fieldView(row, form);
  const remove = button('remove-row', '×');
  remove.addEventListener('click', onRemove);
  return {
    node: element('div', 'form-row', content.node, remove),
    update(field) {
      content.update(field);
      remove.ariaLabel = `Remove ${field.label}`;
    },
  };
}

function listView(list, form) {
  const add = button('add-row', 'Add a row');
  const rows = viewList('form-rows', (row) => rowView(row, form, () => removeRow(row.path.at(-1))));
  const fieldset = fieldsetView(list, form, rows, ({ isFull }) => isFull && 'Write any further rows in the data.');
  fieldset.node.append(add);

  function removeRow(index) {
    form.setValue(list.path, asList(list.value).toSpliced(index, 1));
    // The last row's button goes with it, and the keyboard would lose its place.
    if (index >= list.children.length) add.focus();
  }

  add.addEventListener('click', () => {
    form.setValue(list.path, [...asList(list.value), list.newRow]);
    rows.node.lastElementChild?.querySelector('input, select, button').focus();
  });

  return {
    node: fieldset.node,
    update(field) {
      list = field;
      fieldset.update(field);
      Object.assign(add, { hidden: !field.canGrow, ariaLabel: `Add a row to ${field.label}` });
    },
  };
}

function fieldView(field, form) {
  if (field.kind === 'group') return groupView(field, form);
  return field.kind === 'list' ? listView(field, form) : controlView(field, form);
}

/** Fills a form element. Each edit calls `setValue(path, value)`, which is to call `show` before it returns. */
export function createForm(formElement, setValue) {
  const form = { setValue, language: '' };
  const fields = fieldList(form);
  const fieldset = element('fieldset', '', fields.node);
  formElement.append(fieldset);
  formElement.addEventListener('submit', (event) => event.preventDefault());
  return {
    show(topFields, language) {
      form.language = language;
      fieldset.disabled = false;
      fields.update(topFields);
    },
    /** An edit in the form would overwrite the text that the user is in the middle of. */
    pause() {
      fieldset.disabled = true;
    },
  };
}
