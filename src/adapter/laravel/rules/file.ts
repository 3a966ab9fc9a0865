import { isFile } from '../../../rule/file.js';
import { extensionOf, guessExtension, likelyTypes, mediaTypeOf, type Claim } from '../../../rule/media-types.js';
import { hasMediaType } from '../../../rule/named/file.js';
import { isFunction } from '../../../rule/type.js';
import { byContents, canVerify, firstBytesOf, isOfItsFamily } from '../../file-contents.js';
import { isArray, MOST_LEVELS, toText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { valueRule, type Definition, type Family } from './definition.js';

const IMAGES = ['jpg', 'png', 'gif', 'bmp', 'webp', 'avif', 'heic', 'heif'];

/** Whatever it holds, Laravel refuses a file that a server might run, unless the rule names `php`. */
const isScript = (file: File): boolean => /^(?:php[3-578]?|phtml|phar)$/.test(extensionOf(file).trim());

type Fits = (file: Claim, values: string[]) => boolean;

const fileRule =
  (fits: Fits): Definition =>
  (values) => ({
    implies: 'file',
    params: { values },
    passes: ({ value }) => isFile(value) && (values.includes('php') || !isScript(value)) && fits(value, values),
  });

/** A test's stand-in for a file may have no bytes. */
const contentsFit = (file: File, fits: Fits, values: string[]): boolean | Promise<boolean> =>
  !canVerify(file) ||
  !isFunction(file.arrayBuffer) ||
  firstBytesOf(file).then((bytes) => fits(byContents(file, bytes), values));

/** A rule on a file's kind, which both what it claims and what it holds have to meet. */
const kindRule =
  (fits: Fits): Definition =>
  (values, subject) => ({
    ...fileRule(fits)(values, subject),
    waitsFor: ({ value }) => !isFile(value) || contentsFit(value, fits, values),
  });

const isKind = (file: Claim, extensions: string[]): boolean =>
  extensions.some((extension) => extension.replace(/^jpeg$/, 'jpg') === guessExtension(file));

const hasType: Fits = (file, types) =>
  types.some((type) => hasMediaType(file, type) || likelyTypes(file).includes(type));

/** A sender may make up a type that `image/*` covers, so a file that meets only a wildcard has to show its family. */
const mimetypes: Definition = (types, subject) => ({
  ...fileRule(hasType)(types, subject),
  waitsFor({ value }) {
    if (!isFile(value)) return true;
    const isNamed = [mediaTypeOf(value), ...likelyTypes(value)].some(
      (type) => !type.endsWith('/*') && types.includes(type),
    );
    if (isNamed || !isFunction(value.arrayBuffer)) return contentsFit(value, hasType, types);
    return firstBytesOf(value).then((bytes) => isOfItsFamily(value, bytes) && contentsFit(value, hasType, types));
  },
});

/** A test for whether bytes are text in an encoding. */
function decoding(name: string): (bytes: Uint8Array) => boolean {
  if (/^(?:(?:us-)?ascii|7bit)$/i.test(name)) return (bytes) => bytes.every((byte) => byte < 128);
  const label = name.replace(/^(?:sjis-win|cp932)$/i, 'sjis').replace(/^cp936$/i, 'gbk');
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    throw new Error('takes an encoding that this runtime can read, such as "utf-8" or "ascii"');
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes) !== undefined;
    } catch {
      return false;
    }
  };
}

export const fileRules: Family = {
  file: valueRule(isFile, 'file'),
  image: kindRule((file, args) => isKind(file, args.includes('allow_svg') ? [...IMAGES, 'svg'] : IMAGES)),
  mimes: kindRule(isKind),
  mimetypes,
  extensions: fileRule((file, extensions) => extensions.includes(extensionOf(file))),
  encoding(args) {
    const [encoding = ''] = args;
    const decodes = decoding(encoding);
    const isEncoded = (text: string | undefined): boolean =>
      text !== undefined && decodes(new TextEncoder().encode(text));
    const passes = (scene: Scene, depth = 0): boolean =>
      isArray(scene.value)
        ? depth < MOST_LEVELS && scene.items().every((item) => isEncoded(item.key) && passes(item, depth + 1))
        : isFile(scene.value) || isEncoded(toText(scene.value));
    return {
      params: { encoding },
      passes: (scene) => passes(scene),
      waitsFor: ({ value }) => !isFile(value) || value.arrayBuffer().then((buffer) => decodes(new Uint8Array(buffer))),
    };
  },
};
