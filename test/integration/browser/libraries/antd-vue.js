import {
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
import { meals } from './booking.js';
import { showForm } from './vue-page.js';

export const show = () =>
  showForm({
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
      upload: [Upload, 'fileList', { beforeUpload: () => false }],
      checkbox: [Checkbox, 'checked'],
    },
  });
