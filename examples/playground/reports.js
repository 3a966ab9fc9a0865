import { toJSONSchema } from 'rulewright/json-schema';
import { element, highlight, toJSON } from './view.js';

// The cards that only report: the result, lint's findings and the JSON Schema.

const find = (id) => document.getElementById(id);

const counted = ({ length }, noun) => `${length} ${noun}${length === 1 ? '' : 's'}`;

function setBadge(id, text, tone) {
  find(id).textContent = text;
  find(id).dataset.tone = tone;
}

function issueList(className, issues, lang) {
  const rows = issues.map(({ field, code, message }) => {
    const text = Object.assign(element('p', 'message', message), { lang });
    return element('li', '', text, element('code', 'field', field || '(root)'), element('code', 'rule', code));
  });
  return element('ul', className, ...rows);
}

/** Empties what is said of the rules, since the next ones may be unreadable. */
export function clearReports() {
  for (const id of ['findings', 'json-schema', 'omitted']) find(id).replaceChildren();
  setBadge('finding-count', '', '');
}

export function showResult({ success, data, errors }, language) {
  setBadge('verdict', success ? 'Valid' : counted(errors, 'error'), success ? 'good' : 'bad');
  find('result').replaceChildren(
    success ? element('pre', 'output', highlight(toJSON(data ?? null))) : issueList('issues', errors, language),
  );
}

export function showMistake(editorName, { name, message }) {
  setBadge('verdict', `Check the ${editorName}`, 'warn');
  find('result').replaceChildren(element('div', 'mistake', element('strong', '', name), element('p', '', message)));
}

export function showFindings(findings) {
  if (!findings.length) return setBadge('finding-count', 'No findings', 'good');
  setBadge('finding-count', counted(findings, 'finding'), 'warn');
  find('findings').append(issueList('findings', findings, 'en'));
}

export function showJSONSchema(schema) {
  let json;
  try {
    json = toJSONSchema(schema);
  } catch {
    find('omitted').textContent = 'without the rules that it cannot express';
    json = toJSONSchema(schema, { unsupported: 'omit' });
  }
  find('json-schema').append(highlight(toJSON(json)));
}
