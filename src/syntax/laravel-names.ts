/** The starts of the names of whole families, such as `missing`, `missing_if` and `missing_with_all`. */
const FAMILIES = ['declined_if', 'doesnt', 'exclude', 'in_array', 'missing', 'present', 'prohibited_if', 'required_if'];

// prettier-ignore
const OTHERS = [
  'active_url', 'array_keys', 'current_password', 'date_equals', 'dimensions', 'encoding', 'enum', 'exists', 'image', 'list',
  'max_digits', 'mimes', 'min_digits', 'prohibits', 'required_array_keys', 'unique',
];

/** Whether a name that no rule has here is that of one of Laravel's. */
export function isLaravelName(name: string): boolean {
  return OTHERS.includes(name) || FAMILIES.some((start) => `${name}_`.startsWith(`${start}_`));
}
