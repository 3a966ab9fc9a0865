// Stands in for a server. Its records last until the page is reloaded.
import { shallowRef } from 'vue';
import logo from './icon.svg';

const delay = () => new Promise((resolve) => setTimeout(resolve, 400));

const inDays = (count) => new Date(Date.now() + count * 86_400_000).toISOString().slice(0, 10);

export const records = shallowRef([
  {
    id: 1,
    joined: inDays(-40),
    name: 'maple',
    email: 'maple@example.com',
    born: '1988-03-14',
    plan: 'pro',
    trial: null,
    call: null,
    photo: { name: 'logo.svg', url: '/photos/1' },
    invoice: true,
    vat: '123456789',
    team: [
      { email: 'design@example.com', seats: 2 },
      { email: 'sales@example.com', seats: 5 },
    ],
  },
  {
    id: 2,
    joined: inDays(-3),
    name: 'juniper',
    email: 'juniper@example.com',
    born: '1995-11-02',
    plan: 'basic',
    trial: [inDays(7), inDays(21)],
    call: '10:30',
    photo: null,
    invoice: false,
    vat: '',
    team: [],
  },
]);

const uploads = new Map([['/photos/1', logo]]);

/** `file:or_existing` knows a stored file by its address. A `blob:` one would be only a browser's preview. */
function storePhoto(file) {
  const url = `/photos/${uploads.size + 1}`;
  uploads.set(url, URL.createObjectURL(file));
  return { name: file.name, url };
}

export const sourceOf = ({ url }) => uploads.get(url);

export async function isNameFree(name) {
  await delay();
  return !['admin', 'root'].includes(name.toLowerCase());
}

/** Adds a record, or replaces the one with its `id`. Answers with `errors`, as a 422 reply does, if it will not. */
export async function saveRecord(sent) {
  await delay();
  const all = records.value;
  if (all.some(({ id, email }) => id !== sent.id && email === sent.email)) {
    return { errors: { email: ['Another sign-up has this address'] } };
  }
  const photo = sent.photo instanceof File ? storePhoto(sent.photo) : sent.photo;
  const record = { id: all.length + 1, joined: inDays(0), ...sent, photo };
  records.value = sent.id ? all.map((it) => (it.id === sent.id ? record : it)) : [...all, record];
  return {};
}
