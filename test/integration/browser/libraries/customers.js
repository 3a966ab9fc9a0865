// What the add/edit dialog is about, in every library.
import { defineRule } from 'rulewright';
import de from 'rulewright/locales/de';

/** What the test reads and sets. While `held` is a list, the server's answers wait in it. */
export const server = (window.server = { saved: [], held: undefined });

defineRule('free', {
  test: (name) =>
    new Promise((answer) => server.held?.push(() => answer(name !== 'admin')) ?? answer(name !== 'admin')),
  message: '{field} is taken',
});

export const records = [
  { id: 1, name: 'Acme', company: true, tax: '123456789', region: 1, mail: 'post@acme.example', since: 2019 },
  { id: 2, name: 'Corner Shop', company: false, tax: '', region: 2, mail: '', since: 2024 },
  { id: 3, name: 'Bakery', company: false, tax: '', region: 2, mail: '', since: 2001 },
];

export const blank = () => ({ name: '', company: false, tax: '', mail: '', password: '' });

export const regions = ['North', 'South'].map((label, index) => ({ label, value: index + 1 }));

export const words = {
  en: { name: 'Name', company: 'Company', tax: 'Tax number', region: 'Region', mail: 'E-mail', password: 'Password' },
  de: { name: 'Kunde', company: 'Firma', tax: 'Steuernummer', region: 'Gebiet', mail: 'E-Mail', password: 'Kennwort' },
};

export const tables = { en: undefined, de };

export const rulesFor = (isNew) => ({
  name: 'required|trim|free',
  company: 'boolean',
  tax: 'required_if:company,true|digits:9',
  region: 'nullable|integer',
  mail: 'email',
  // No item shows this one.
  since: isNew ? 'integer' : 'required|integer|max:2020',
  ...(isNew && { password: 'required|min:8' }),
});
