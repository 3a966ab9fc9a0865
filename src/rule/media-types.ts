// The kind of file that a `type` and a name claim. A kind goes by its usual extension, as it does in Laravel.

/** What a file claims to be. */
export type Claim = Pick<File, 'name' | 'type'>;

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

/** By the extension that Laravel guesses, the types that systems give such a file. */
const TYPES = Object.entries({
  jpg: 'image/jpeg image/pjpeg image/jpg',
  png: 'image/png image/apng image/x-png',
  gif: 'image/gif',
  bmp: 'image/bmp image/x-bmp image/x-ms-bmp',
  webp: 'image/webp',
  avif: 'image/avif',
  heic: 'image/heic',
  heif: 'image/heif',
  svg: 'image/svg+xml',
  ico: 'image/x-icon image/vnd.microsoft.icon',
  pdf: 'application/pdf application/x-pdf',
  txt: 'text/plain',
  csv: 'text/csv application/csv text/x-csv text/comma-separated-values',
  html: 'text/html',
  json: 'application/json',
  xml: 'application/xml text/xml',
  zip: 'application/zip application/x-zip application/x-zip-compressed',
  doc: 'application/msword',
  xls: 'application/vnd.ms-excel',
  ppt: 'application/vnd.ms-powerpoint',
  docx: `${OFFICE}.wordprocessingml.document`,
  xlsx: `${OFFICE}.spreadsheetml.sheet`,
  pptx: `${OFFICE}.presentationml.presentation`,
  odt: `${OPEN_DOCUMENT}.text`,
  ods: `${OPEN_DOCUMENT}.spreadsheet`,
  mp3: 'audio/mpeg audio/mp3',
  wav: 'audio/wav audio/wave audio/x-wav audio/vnd.wave',
  mp4: 'video/mp4',
  mov: 'video/quicktime',
  webm: 'video/webm audio/webm',
});

/** Types that a file of another kind also comes with: Windows says Excel of a CSV file, and Word of an RTF file. */
const SHARED: Record<string, RegExp | undefined> = { txt: /^(?:csv|json|xml)$/, xls: /^csv$/, doc: /^rtf$/ };

/** The types of a kind of file, the usual one first. A kind that is not in the table has none. */
export function typesOfKind(kind: string | undefined): string[] {
  return TYPES.find(([extension]) => extension === kind)?.[1].split(' ') ?? [];
}

/** The type that a file declares, without its parameters. */
export const mediaTypeOf = (file: Claim): string => file.type.split(';')[0].trim();

export function extensionOf({ name }: Claim): string {
  return name.includes('.') ? name.slice(name.lastIndexOf('.') + 1).toLowerCase() : '';
}

const namedKind = (file: Claim): string => extensionOf(file).replace(/^jpeg$/, 'jpg');

/** The kind of file that a declared type stands for, if it is in the table. */
export function declaredKind(file: Claim): string | undefined {
  const type = mediaTypeOf(file).toLowerCase();
  const [kind] = TYPES.find(([, types]) => types.split(' ').includes(type)) ?? [];
  return kind && SHARED[kind]?.test(namedKind(file)) ? namedKind(file) : kind;
}

/** The extension that Laravel would most likely guess for a file. */
export function guessExtension(file: Claim): string | undefined {
  const saysNothing = /^(?:application\/octet-stream)?$/i.test(mediaTypeOf(file));
  const named = namedKind(file);
  return declaredKind(file) ?? (saysNothing || !typesOfKind(named).length ? named : undefined);
}

/** The types that Laravel may find in a file of that kind. It takes a short CSV file for plain text. */
export function likelyTypes(file: Claim): string[] {
  const guess = guessExtension(file);
  const kinds = guess === 'csv' ? [guess, 'txt'] : [guess];
  return kinds.flatMap(typesOfKind);
}
