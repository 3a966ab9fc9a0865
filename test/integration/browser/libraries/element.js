import {
  ElDialog,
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
import { h } from 'vue';
import { meals } from './booking.js';

export const kit = {
  dialog: (isOpen, title, close, content) =>
    h(ElDialog, { modelValue: isOpen, title, width: 'min(480px, 94vw)', onClose: close }, content),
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
    choice: [ElSelect, 'modelValue', { clearable: true }],
    upload: [ElUpload, 'fileList', { autoUpload: false }],
    checkbox: [ElCheckbox, 'modelValue'],
  },
};
