// async-validator's module `messages`.
import type { InternalValidateMessages } from '../messages/table.js';
import { registry } from '../validator/registry.js';

export { newMessages } from '../messages/defaults.js';

/** The default messages: the same table as `Schema.messages`. */
export const messages: InternalValidateMessages = registry.messages;
