import { defineRule } from 'rulewright';
import { isNameFree } from './signup-server.js';

defineRule('available', { test: isNameFree, message: '{field} is already taken' });

// A record's `id` and `joined` need no rule: they are sent back as they came.
export const signupRules = {
  name: 'required|trim|string|min:3|available',
  email: 'required|trim|email',
  // A picker holds a `Date` at local midnight, which JSON would turn into the day before, east of UTC.
  born: 'required|date_format:Y-m-d|before_or_equal:-18 years',
  plan: 'nullable|in:basic,pro',
  trial: 'nullable|array',
  'trial.*': 'date_format:Y-m-d|after_or_equal:today',
  call: 'nullable|required_with:trial|time|before:17:00',
  photo: 'file:or_existing|mimetypes:image/*|max:2048',
  invoice: 'boolean',
  vat: 'required_if:invoice,true|digits:9',
  'team.*.email': 'required|trim|email|distinct',
  'team.*.seats': 'required|integer|between:1,10',
};

// The other fields go by the labels of their form items.
export const labels = { 'team.*.email': 'Email of teammate {position}' };

export const plans = { basic: 'Basic', pro: 'Pro' };
