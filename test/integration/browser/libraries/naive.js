import {
  NModal,
  NCheckbox,
  NDatePicker,
  NForm,
  NFormItem,
  NInput,
  NInputNumber,
  NSelect,
  NTimePicker,
  NUpload,
} from 'naive-ui';
import { h } from 'vue';
import { meals } from './booking.js';

export const kit = {
  dialog: (isOpen, title, close, content) =>
    h(
      NModal,
      {
        show: isOpen,
        title,
        preset: 'card',
        style: 'width: min(480px, 94vw)',
        displayDirective: 'show',
        onClose: close,
      },
      content,
    ),
  library: 'naive',
  Form: NForm,
  Item: NFormItem,
  itemProps: (path) => ({ path: path.join('.') }),
  controls: {
    text: [NInput, 'value'],
    date: [NDatePicker, 'value'],
    range: [NDatePicker, 'value', { type: 'daterange' }],
    time: [NTimePicker, 'value'],
    number: [NInputNumber, 'value'],
    select: [NSelect, 'value', { multiple: true, options: meals }],
    choice: [NSelect, 'value', { clearable: true }],
    upload: [NUpload, 'fileList', { defaultUpload: false }],
    checkbox: [NCheckbox, 'checked'],
  },
};
