import {
  Modal,
  Checkbox,
  DatePicker,
  Form,
  FormItem,
  Input,
  InputNumber,
  RangePicker,
  Select,
  TimePicker,
  Upload,
} from 'ant-design-vue';
import { h } from 'vue';
import { meals } from './booking.js';

export const kit = {
  dialog: (isOpen, title, close, content) => h(Modal, { open: isOpen, title, footer: null, onCancel: close }, content),
  library: 'antd',
  Form,
  Item: FormItem,
  formProps: { layout: 'vertical' },
  itemProps: (path, rules) => (path.length > 1 ? { name: path, rules: rules[path.join('.')] } : { name: path[0] }),
  controls: {
    text: [Input, 'value'],
    date: [DatePicker, 'value'],
    range: [RangePicker, 'value'],
    time: [TimePicker, 'value'],
    number: [InputNumber, 'value'],
    select: [Select, 'value', { mode: 'multiple', options: meals }],
    choice: [Select, 'value', { allowClear: true }],
    upload: [Upload, 'fileList', { beforeUpload: () => false }],
    checkbox: [Checkbox, 'checked'],
  },
};
