import Schema, { defineRule } from 'rulewright';

defineRule('available', {
  // Stands in for a request to a server.
  async test(name) {
    await new Promise((resolve) => setTimeout(resolve, 400));
    return !['admin', 'root'].includes(name.toLowerCase());
  },
  message: '{field} is already taken',
});

export const rules = {
  name: 'required|trim|string|min:3|available',
  email: 'required|trim|email',
  password: 'required|string|min:8',
  repeat: 'required|same:password',
  born: 'required|date_format:Y-m-d|before_or_equal:-18 years',
  'trial.*': 'date|after_or_equal:today',
  call: 'required_with:trial|time|after_or_equal:09:00|before:17:00',
  photo: 'file|mimetypes:image/*|max:2048',
  'team.*.email': 'required|trim|email|distinct',
  'team.*.seats': 'required|integer|between:1,10',
};

// The other fields go by the labels of their form items.
export const schema = new Schema(rules, { labels: { 'team.*.email': 'Email of teammate {position}' } });
