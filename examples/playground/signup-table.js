import { ElButton } from 'element-plus';
import { h } from 'vue';
import { plans } from './signup-schema.js';
import { sourceOf } from './signup-server.js';

const avatar = ({ name, photo }) =>
  photo
    ? h('img', { class: 'avatar', src: sourceOf(photo), alt: '' })
    : h('span', { class: 'avatar', 'aria-hidden': true }, [...name][0]);

const row = (record, edit) =>
  h('tr', { key: record.id }, [
    h('td', h('div', { class: 'who' }, [avatar(record), h('div', [h('strong', record.name), h('p', record.email)])])),
    h('td', plans[record.plan] ?? 'None'),
    h('td', { class: 'extra' }, record.trial?.join(' to ') || 'None'),
    h('td', { class: 'extra' }, record.team.length),
    h(
      'td',
      h(ElButton, { 'aria-label': `Edit ${record.name}`, onClick: () => edit(record) }, () => 'Edit'),
    ),
  ]);

export const table = (records, edit) =>
  h('table', { class: 'records' }, [
    h(
      'thead',
      h('tr', [
        h('th', 'User'),
        h('th', 'Plan'),
        h('th', { class: 'extra' }, 'Trial period'),
        h('th', { class: 'extra' }, 'Teammates'),
        h('td'),
      ]),
    ),
    h(
      'tbody',
      records.map((record) => row(record, edit)),
    ),
  ]);
