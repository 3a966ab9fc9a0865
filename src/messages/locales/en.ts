import { newMessages } from '../defaults.js';
import { defineLocale, type Locale } from '../locale.js';
import { ruleMessages } from '../rule-messages.js';

const descriptorMessages: Partial<ReturnType<typeof newMessages>> = newMessages();
delete descriptorMessages.clone;

/** The default English messages, for switching back from another locale. */
const en = { ...descriptorMessages, rules: { ...ruleMessages } } as Locale;

export default defineLocale(en);
