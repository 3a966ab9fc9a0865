import { Checkbox, DatePicker, Form, Input, InputNumber, Select, TimePicker, Upload } from 'antd';
import { createElement as e, createRef } from 'react';
import { createRoot } from 'react-dom/client';
import { parseForm, toAntdRules } from 'rulewright/forms';
import { booking, fields, meals, options, seen } from './booking.js';

const rules = toAntdRules(booking, options);

/** For each kind, the control, and the props that Ant Design wants on its item. */
const controls = {
  text: [e(Input)],
  date: [e(DatePicker)],
  range: [e(DatePicker.RangePicker)],
  time: [e(TimePicker)],
  number: [e(InputNumber)],
  select: [e(Select, { mode: 'multiple', options: meals })],
  upload: [
    e(Upload, { beforeUpload: () => false }, e('button', { type: 'button' }, 'Choose')),
    { valuePropName: 'fileList', getValueFromEvent: ({ fileList }) => fileList },
  ],
  checkbox: [e(Checkbox), { valuePropName: 'checked' }],
};

function item(field, { key = field, name = field, label, kind }) {
  const [control, props] = controls[kind];
  return e(
    'section',
    { key, 'data-field': field },
    e(Form.Item, { name, label, rules: rules[field], ...props }, control),
  );
}

const rooms = (rows, { remove }) => [
  ...rows.map(({ key, name }) => item(`rooms.${name}.no`, { key, name: [name, 'no'], label: 'Room', kind: 'text' })),
  e('button', { key: 'remove', id: 'remove', type: 'button', onClick: () => remove(0) }, 'remove'),
];

const form = createRef();
const onFinish = async () => (seen.data = (await parseForm(booking, form.current.getFieldsValue(true))).data);

export const show = () =>
  createRoot(document.querySelector('#form')).render(
    e(
      Form,
      { ref: form, layout: 'vertical', initialValues: { invoice: false, rooms: [{}, {}, {}] }, onFinish },
      Object.entries(fields).map(([name, [label, kind]]) => item(name, { label, kind })),
      e(Form.List, { name: 'rooms' }, rooms),
      // With a submit button, Enter in a picker would submit the form.
      e('button', { id: 'submit', type: 'button', onClick: () => form.current.submit() }, 'submit'),
    ),
  );
