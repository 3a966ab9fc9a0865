import {
  ElCheckbox,
  ElDatePicker,
  ElForm,
  ElFormItem,
  ElInput,
  ElInputNumber,
  ElSelect,
  ElTimePicker,
  ElUpload,
} from 'element-plus';
import 'element-plus/dist/index.css';
import { meals } from './booking.js';
import { showForm } from './vue-page.js';

export const show = () =>
  showForm({
    library: 'element',
    Form: ElForm,
    Item: ElFormItem,
    formProps: { labelPosition: 'top' },
    itemProps: (path) => ({ prop: path.join('.') }),
    controls: {
      text: [ElInput, 'modelValue'],
      date: [ElDatePicker, 'modelValue'],
      range: [ElDatePicker, 'modelValue', { type: 'daterange' }],
      time: [ElTimePicker, 'modelValue'],
      number: [ElInputNumber, 'modelValue'],
      select: [ElSelect, 'modelValue', { multiple: true, options: meals }],
      upload: [ElUpload, 'fileList', { autoUpload: false }],
      checkbox: [ElCheckbox, 'modelValue'],
    },
  });
