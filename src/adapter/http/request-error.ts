import type { Issue } from '../../schema/validation-error.js';

// A project may have neither the DOM's types nor Node's. Where it has one of them, these merge with the real things.
declare global {
  /* eslint-disable @typescript-eslint/no-empty-object-type */
  interface Request {}
  interface Response {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}

const JSON_TYPE = 'application/json; charset=utf-8';

/** A broken rule, and the part of the request that it is about. */
export interface RequestIssue extends Issue {
  part: 'params' | 'query' | 'headers' | 'body';
}

/** An answer, as API Gateway and a load balancer take it. */
export interface LambdaResponse {
  statusCode: number;
  headers: Record<string, string>;
  multiValueHeaders?: Record<string, string[]>;
  body: string;
  isBase64Encoded: false;
}

/** The errors for a load balancer that sends `multiValueHeaders`. It ignores `headers` in the answer. */
export const forMultiValue = new WeakSet<RequestError>();

/** A request that was refused. Everything in it is meant for the client. */
export class RequestError extends Error {
  /** 422 for broken rules, 400 for what cannot be read, 413 for too much, 415 for an unsupported format. */
  readonly statusCode: number;
  /** The messages by field. Empty unless the status is 422. */
  readonly errors: Record<string, string[]>;
  /** The same failures, each with its part, path, code and params. */
  readonly issues: RequestIssue[];

  constructor(statusCode: number, message: string, errors: Record<string, string[]> = {}, issues: RequestIssue[] = []) {
    super(message);
    this.name = 'RequestError';
    this.statusCode = statusCode;
    this.errors = errors;
    this.issues = issues;
  }

  /** The body of the answer. */
  toJSON(): { message: string; errors: Record<string, string[]> } {
    return { message: this.message, errors: this.errors };
  }

  /** The answer, as a Fetch `Response`. */
  toResponse(): Response {
    const { statusCode, headers, body } = this.toLambdaResponse();
    return new Response(body, { status: statusCode, headers });
  }

  /** The answer, for the sender of the event: API Gateway in either payload format, or a load balancer. */
  toLambdaResponse(): LambdaResponse {
    const lists = forMultiValue.has(this) && { multiValueHeaders: { 'content-type': [JSON_TYPE] } };
    const headers = { 'content-type': JSON_TYPE };
    return { statusCode: this.statusCode, headers, ...lists, body: JSON.stringify(this), isBase64Encoded: false };
  }
}

/** A client's text, cut short and quoted for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
