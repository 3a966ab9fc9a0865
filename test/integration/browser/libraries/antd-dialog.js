import { Checkbox, Form, Input, Modal, Select } from 'antd';
import { createElement as e, useMemo, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { parseForm, toAntdRules } from 'rulewright/forms';
import { blank, records, regions, rulesFor, server, tables, words } from './customers.js';

const button = (id, onClick) => e('button', { key: id, id, type: 'button', onClick }, id);

function Customers() {
  const [form] = Form.useForm();
  const [record, setRecord] = useState();
  const [language, setLanguage] = useState('en');
  const [unshown, setUnshown] = useState([]);
  const isNew = !record?.id;
  const isCompany = Form.useWatch('company', form);
  const customer = useMemo(
    () => ({ ...rulesFor(isNew), tax: 'exclude_unless:company,true|required|digits:9' }),
    [isNew],
  );
  const options = useMemo(() => ({ messages: tables[language], unknown: 'keep', blank: 'keep' }), [language]);
  const rules = useMemo(() => toAntdRules(customer, options), [customer, options]);

  function edit(next) {
    form.resetFields();
    form.setFieldsValue(next);
    setRecord(next);
    setUnshown([]);
  }
  async function save() {
    const { success, data, errors = [] } = await parseForm(customer, form.getFieldsValue(true), options);
    setUnshown(errors);
    if (!success) return;
    server.saved.push(data);
    setRecord(undefined);
  }

  function item(name, control, props) {
    const label = name === 'name' ? e('b', null, words[language].name) : words[language][name];
    return e(
      'section',
      { key: name, 'data-field': name },
      e(Form.Item, { name, label, rules: rules[name], ...props }, control),
    );
  }
  return [
    button('add', () => edit(blank())),
    records.map((it) => button(`edit-${it.id}`, () => edit(it))),
    e(
      Modal,
      {
        key: 'dialog',
        open: !!record,
        title: 'Customer',
        footer: null,
        forceRender: true,
        onCancel: () => setRecord(undefined),
      },
      e(
        Form,
        { form, layout: 'vertical', onFinish: save },
        item('name', e(Input)),
        item('company', e(Checkbox), { valuePropName: 'checked' }),
        isCompany && item('tax', e(Input)),
        item('region', e(Select, { allowClear: true, options: regions })),
        item('mail', e(Input)),
        isNew && item('password', e(Input)),
      ),
      unshown.map(({ field, message }) => e('p', { key: field, className: 'unshown', role: 'alert' }, message)),
      button('language', () => setLanguage(language === 'en' ? 'de' : 'en')),
      button('cancel', () => setRecord(undefined)),
      button('save', () => form.submit()),
    ),
  ];
}

export const show = () => createRoot(document.querySelector('#form')).render(e(Customers));
