export { parseRequest } from './adapter/http/fetch.js';
export { formatResponse } from './adapter/response/format-response.js';
export { parseLambdaEvent } from './adapter/http/lambda.js';
export {
  expressValidator,
  fastifyValidator,
  type RequestValidator,
  type ValidatorOptions,
} from './adapter/http/middleware.js';
export { RequestError, type RequestIssue } from './adapter/http/request-error.js';
export type { ResponseOptions } from './adapter/response/types.js';
export type { RequestOptions, RequestRules, ValidRequest } from './adapter/http/types.js';
