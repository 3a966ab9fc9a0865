import { isFile } from '../file.js';
import { isExistingFile } from '../upload.js';
import { need, type Check, type Definition, type Family } from './definition.js';

/** A file that fits one of the arguments, in any letter case. */
const fileRule =
  (shape: RegExp, what: string, fits: (file: File, arg: string) => boolean): Definition =>
  (values) => {
    need(values.length && values.every((arg) => shape.test(arg)), what);
    const test = (value: unknown): boolean => isFile(value) && values.some((arg) => fits(value, arg.toLowerCase()));
    return { implies: 'file', params: { values }, test };
  };

/** Under `file:or_existing`, a file that the server has is not there to be measured, so it passes such a check. */
export function orExisting(test: Check['test']): Check['test'] {
  return (value, around) => isExistingFile(value) || test(value, around);
}

/** The type that a file declares, without its parameters. */
export const mediaTypeOf = (file: File): string => file.type.split(';')[0].trim();

/** Whether a file says that it has a type such as `image/png`, or one of `image/*`. */
export function hasMediaType(file: File, wanted: string): boolean {
  const type = mediaTypeOf(file);
  return wanted === type || wanted === `${type.split('/')[0]}/*`;
}

export const fileRules: Family = {
  mimetypes: fileRule(/^\w+\/\S+$/, 'types, such as "image/png"', hasMediaType),
  extensions: fileRule(/^\.?[^\s*./][^\s*/]*$/, 'extensions, such as "png"', (file, extension) =>
    file.name.toLowerCase().endsWith(extension.replace(/^\.?/, '.')),
  ),
};
