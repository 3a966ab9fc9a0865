import {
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
import { meals } from './booking.js';
import { showForm } from './vue-page.js';

export const show = () =>
  showForm({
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
      upload: [NUpload, 'fileList', { defaultUpload: false }],
      checkbox: [NCheckbox, 'checked'],
    },
  });
