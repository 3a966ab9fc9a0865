import Schema, { defineRule } from 'rulewright';

/** What the test reads. */
export const seen = (window.seen = { asked: [], data: undefined });

defineRule('available', {
  async test(name) {
    seen.asked.push(name);
    await new Promise((resolve) => setTimeout(resolve, 50));
    return name !== 'admin';
  },
  message: '{field} is taken',
});

export const booking = new Schema(
  {
    name: 'required|trim|string|min:3|available',
    day: 'required|date_format:Y-m-d|after_or_equal:2030-01-10',
    stay: 'required|array|size:2',
    'stay.*': 'date|after_or_equal:day?',
    arrival: 'required|time|after_or_equal:09:00',
    guests: 'required|integer|between:1,6',
    meals: 'required|array|max:2',
    'meals.*': 'in:Breakfast,Lunch,Dinner',
    photos: 'required|array',
    'photos.*': 'file|mimetypes:image/*',
    password: 'required|string|min:8',
    repeat: 'required|same:password',
    invoice: 'boolean',
    vat: 'required_if:invoice,true|string',
    'rooms.*.no': 'required|trim|string|distinct',
  },
  { labels: { 'rooms.*.no': 'Room {position}' }, valueLabels: { invoice: { true: 'ticked' } } },
);

export const options = { debounce: 1000 };

export const meals = ['Breakfast', 'Lunch', 'Dinner'].map((value) => ({ value, label: value }));

/** Each field's label and its kind of control. */
export const fields = {
  name: ['Name', 'text'],
  day: ['Booking day', 'date'],
  stay: ['Stay', 'range'],
  arrival: ['Arrival', 'time'],
  guests: ['Guests', 'number'],
  meals: ['Meals', 'select'],
  photos: ['Photos', 'upload'],
  password: ['Password', 'text'],
  repeat: ['Repeat', 'text'],
  invoice: ['Invoice', 'checkbox'],
  vat: ['VAT number', 'text'],
};
