import { isFile } from '../file.js';
import { declaredKind, mediaTypeOf, typesOfKind, type Claim } from '../media-types.js';
import { isExistingFile } from '../upload.js';
import { need, type Check, type Definition, type Family, type Wording } from './definition.js';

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

/** Whether a file says that it has a type such as `image/png`, by any of that type's names, or one of `image/*`. */
export function hasMediaType(file: Claim, wanted: string): boolean {
  const type = mediaTypeOf(file);
  return [type, ...typesOfKind(declaredKind(file))].includes(wanted) || wanted === `${type.split('/')[0]}/*`;
}

/** The formats that people know by another name than their media type's. */
const FORMAT_NAMES = Object.entries({
  Word: /ms-?word|wordprocessingml/,
  Excel: /excel|spreadsheetml/,
  PowerPoint: /powerpoint|presentationml/,
  MP3: /audio.mpeg$/,
  TXT: /plain/,
});

/** `image/svg+xml` as SVG, `application/x-zip-compressed` as ZIP, and `font/*` as FONT. */
function formatName(type: string): string {
  const known = FORMAT_NAMES.find(([, pattern]) => pattern.test(type));
  return (
    known?.[0] ??
    type
      .split(/\/\*|\+|-compressed/)[0]
      .split(/[./](?:x-)?/)
      .pop()!
      .toUpperCase()
  );
}

/** Media types as "a picture or a file of type PDF". */
function kindsOfFile(types: string[], around: Wording): string {
  const or = ` ${around.word('list_or')} `;
  const kinds: string[] = [];
  const formats = new Set<string>();
  for (const type of types.map((it) => it.toLowerCase())) {
    if (/^(?:image|video|audio)\/\*$/.test(type)) kinds.push(around.word(`any_${type.slice(0, -2)}`));
    else formats.add(formatName(type));
  }
  const names = [...formats].join(', ').replace(/, (?=\S+$)/, or);
  if (names) kinds.push(around.word('file_of_type').replace('%s', () => names));
  return kinds.join(or);
}

const mediaTypeRule = fileRule(/^\w+\/\S+$/, 'types, such as "image/png"', hasMediaType);

export const fileRules: Family = {
  mimetypes: (types, ...rest) => ({
    ...mediaTypeRule(types, ...rest),
    fault: (_value, around) => ['rules', 'mimetypes', types, kindsOfFile(types, around)],
  }),
  extensions: fileRule(/^\.?[^\s*./][^\s*/]*$/, 'extensions, such as "png"', (file, extension) =>
    file.name.toLowerCase().endsWith(extension.replace(/^\.?/, '.')),
  ),
};
