import { asList, childOf } from './model.js';
import { element } from './view.js';
import { writeData } from './write-data.js';

// The native control for each kind of field. `show` puts a field's value in it, and `read` gives the value for the
// data, which is `undefined` once it is emptied.

const toText = (value) => (typeof value === 'string' ? value : writeData(value).replace(/\n */g, ' '));

function textInput() {
  const node = element('input', '');
  return {
    node,
    show: ({ value }) => (node.value = toText(value ?? '')),
    read: () => (node.value === '' ? undefined : node.type === 'number' ? node.valueAsNumber : node.value),
  };
}

function checkbox() {
  const node = element('input', '');
  return {
    node,
    show: ({ value }) => (node.checked = /^(?:true|1|on|yes)$/i.test(toText(value))),
    read: () => node.checked,
  };
}

function fileInput() {
  const node = element('input', '');
  return {
    node,
    show({ value }) {
      // A file moves to another input when a row above it is removed.
      const chosen = new DataTransfer();
      for (const file of asList(value)) if (file instanceof File) chosen.items.add(file);
      node.files = chosen.files;
    },
    read: () => (node.multiple ? [...node.files] : node.files[0]),
  };
}

function select(isMultiple) {
  const node = Object.assign(element('select', ''), { multiple: isMultiple });
  // An option's own value is always text, and the data's may be a number.
  let choices = [];
  return {
    node,
    show({ value, values, words }) {
      const held = isMultiple ? asList(value) : value === undefined ? [] : [value];
      const [heldTexts, allowedTexts] = [held, values].map((list) => new Set(list.map(toText)));
      // What the data holds is shown even if the rules refuse it.
      const refused = held.filter((it) => it !== undefined && !allowedTexts.has(toText(it)));
      choices = [...(isMultiple ? [] : [undefined]), ...values, ...refused];
      const options = choices.map((choice) => {
        if (choice === undefined) return new Option('', '');
        const text = toText(choice);
        return new Option(toText(childOf(words, text) ?? text), text, false, heldTexts.has(text));
      });
      node.replaceChildren(...options);
    },
    read() {
      const chosen = Array.from(node.selectedOptions, ({ index }) => choices[index]);
      return isMultiple ? chosen : chosen[0];
    },
  };
}

export function createControl(kind) {
  if (kind === 'select' || kind === 'multiple') return select(kind === 'multiple');
  if (kind === 'checkbox') return checkbox();
  return kind === 'file' ? fileInput() : textInput();
}
