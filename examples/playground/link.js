// The page's state, `{ rules, data, language }`, as the hash of its address: JSON, in UTF-8, in Base64 for URLs.

/** Browsers refuse to replace the address as often as a held key repeats. */
const SAVE_DELAY = 200;

let pendingSave;

export function toHash(state) {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Gives `undefined` for a hash that is empty or broken. */
export function fromHash(hash) {
  try {
    const binary = atob(hash.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
    const json = new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(binary, (character) => character.charCodeAt(0)),
    );
    const { rules, data, language } = JSON.parse(json);
    return [rules, data, language].every((it) => typeof it === 'string') ? { rules, data, language } : undefined;
  } catch {
    return undefined;
  }
}

export function saveNow(state) {
  clearTimeout(pendingSave);
  history.replaceState(null, '', toHash(state));
}

export function saveSoon(state) {
  clearTimeout(pendingSave);
  pendingSave = setTimeout(saveNow, SAVE_DELAY, state);
}

/** Leaves `state` in the browser's history, for Back to return to. Later saves go to a new entry. */
export function keepInHistory(state) {
  saveNow(state);
  history.pushState(null, '');
}

/** Calls `restore(state, isDamaged)` with what the address holds, now and whenever the user goes to another. */
export function followLinks(restore) {
  function follow(url) {
    const { hash } = new URL(url);
    const state = fromHash(hash);
    restore(state, !!hash && !state);
    // The address stays as the user gave it until the next edit.
    clearTimeout(pendingSave);
  }
  addEventListener('hashchange', ({ newURL }) => follow(newURL));
  follow(location.href);
}
