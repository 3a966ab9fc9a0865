import { isContainer, type Container } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { mayNest } from '../validator/nested-rules.js';
import { isDescriptor } from '../validator/read-descriptor.js';

/** Notices an edit to a schema's rules, which costs far less than planning them again. */
export class Watch {
  /** The rules hold something that cannot be watched, such as a combinator. */
  blind = false;
  private readonly objects = new Set<Container>();
  /** Each watched object, followed by its number of entries, and by its items or its keys and values. */
  private readonly log: unknown[] = [];

  /** Watches the keys of an object, or the items of an array. */
  add(value: unknown): value is Container {
    if (!isContainer(value) || this.objects.has(value)) return false;
    const entries = Array.isArray(value) ? [...value] : Object.entries(value).flat();
    this.objects.add(value);
    this.log.push(value, entries.length);
    for (const entry of entries) this.log.push(entry);
    return true;
  }

  addRules(rules: unknown): void {
    if (this.add(rules)) for (const rule of Object.values(rules)) this.addRule(rule);
  }

  private addRule(rule: unknown): void {
    if (Array.isArray(rule)) return this.addRules(rule);
    if (rule == null || isString(rule)) return;
    this.blind ||= mayNest(rule) || !(isDescriptor(rule) || isString((rule as Container).rule));
    if (this.blind || !this.add(rule)) return;
    this.addRules(rule.fields);
    this.addRule(rule.defaultField);
    if (this.add(rule.options)) this.add(rule.options.keys);
  }

  seesNoEdit(): boolean {
    const { log } = this;
    for (let at = 0; at < log.length;) {
      const value = log[at++] as Container;
      const end = (log[at++] as number) + at;
      if (Array.isArray(value)) {
        for (let index = 0; index < value.length; index++) if (value[index] !== log[at++]) return false;
      } else {
        for (const key in value) if (key !== log[at++] || value[key] !== log[at++]) return false;
      }
      if (at !== end) return false;
    }
    return true;
  }
}
