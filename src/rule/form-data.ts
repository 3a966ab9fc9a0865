/** A `FormData` or `URLSearchParams`, from any realm. */
export function isFormData(value: unknown): value is Iterable<[name: string, value: unknown]> {
  return /^\[object (?:FormData|URLSearchParams)\]$/.test(Object.prototype.toString.call(value));
}
