import { isHostname } from '../../rule/format/network.js';

// RFC 5890 to 5892. The URL parser knows Punycode and the rules for joiners and for the direction of writing. It is
// lenient about the rest, which is checked here.

/** Letters, marks and digits, and the signs that RFC 5892 allows by name. */
const ALLOWED = /^[-\p{L}\p{Mn}\p{Mc}\p{Nd}\xb7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb\p{Join_Control}]+$/u;

/** What RFC 5892 refuses by name, and the signs that stand in the wrong context. */
const REFUSED = [
  /^[-\p{M}]|-$|^..--/u,
  /[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f/,
  /(?<!l)\xb7|\xb7(?!l)/,
  /\u0375(?!\p{Script=Greek})/u,
  /(?<!\p{Script=Hebrew})[\u05f3\u05f4]/u,
  /^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]/,
  /^(?!.*[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]).*\u30fb/u,
];

function isLabel(label: string): boolean {
  if (!/[^ -~]/.test(label)) return !/^(?!xn)..--/i.test(label);
  return ALLOWED.test(label) && label === label.normalize('NFKC') && !REFUSED.some((pattern) => pattern.test(label));
}

/** Whether `text` is a host name, which may be international. */
export function isIdnHostname(text: string): boolean {
  if (text.length > 253 || /[^-.\da-z\x80-\uffff]/i.test(text)) return false;
  try {
    // The last label keeps the parser from reading a name as an IPv4 address.
    const ascii = new URL(`http://${text}.a`).hostname.slice(0, -2);
    return isHostname(ascii) && text.split(/[.\u3002\uff0e\uff61]/).every(isLabel);
  } catch {
    return false;
  }
}
