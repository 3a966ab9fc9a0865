export { phone, type PhoneOptions } from './adapter/phone/phone.js';
