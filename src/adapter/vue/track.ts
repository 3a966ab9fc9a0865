import { effect, stop } from 'vue';

/**
 * Runs a user's function, and calls `onChange` when something that it has read changes. No rule can tell what that is,
 * but Vue can. Gives what stops it.
 *
 * Only a `when` should be asked again at once. A validator has to wait for an edit of the model: one that counts its own
 * calls in a ref would otherwise set itself off for ever.
 */
export function track(call: () => void, onChange: () => void): () => void {
  const reader = effect(call, { scheduler: onChange });
  return () => stop(reader);
}
