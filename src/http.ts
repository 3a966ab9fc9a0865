export { parseRequest } from './adapter/http/fetch.js';
export { formatResponse } from './adapter/http/format-response.js';
export { parseLambdaEvent } from './adapter/http/lambda.js';
export { expressValidator, fastifyValidator, type RequestValidator } from './adapter/http/middleware.js';
export { RequestError } from './adapter/http/request-error.js';
export type { ResponseOptions } from './adapter/http/response-types.js';
export type { RequestOptions, RequestRules, ValidRequest } from './adapter/http/types.js';
