import type { Template } from './table.js';

/** `String(value)`, also for the objects that refuse to become text. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${value}`;
  try {
    return String(value);
  } catch {
    return '[object]';
  }
}

function fill(kind: string, arg: unknown): string {
  try {
    return kind === 's' ? toText(arg) : `${kind === 'd' ? Number(arg) : JSON.stringify(arg)}`;
  } catch {
    return kind === 'd' ? 'NaN' : '[Circular]';
  }
}

// Each template as text and placeholders in turn, since finding the placeholders would be much of what a failure costs.
const splitTemplates = new Map<string, string[]>();
const MOST_SPLIT_TEMPLATES = 1000;

/** Fills a template in one pass, so that a `%s` inside an argument stays text. */
export function format(template: Template | undefined, args: unknown[]): string {
  if (typeof template === 'function') return template(...args);
  // Form libraries put elements in the table, and want them back by identity.
  if (typeof template !== 'string') return template as unknown as string;
  let parts = splitTemplates.get(template);
  if (!parts) {
    if (splitTemplates.size >= MOST_SPLIT_TEMPLATES) splitTemplates.clear();
    splitTemplates.set(template, (parts = template.split(/%(%|(?:[1-9]\$)?[dsj])/)));
  }
  let text = parts[0];
  for (let at = 1, next = 0; at < parts.length; at += 2) {
    const mark = parts[at];
    const index = mark === '%' ? -1 : mark.length > 1 ? +mark[0] - 1 : next++;
    text += index < 0 ? mark : index < args.length ? fill(mark[mark.length - 1], args[index]) : `%${mark}`;
    text += parts[at + 1];
  }
  return text;
}
