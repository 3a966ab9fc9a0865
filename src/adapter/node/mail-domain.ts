import { Resolver } from 'node:dns/promises';
import { domainToASCII } from 'node:url';
import { customStep, type UserStep } from '../../engine/functions.js';
import type { Running } from '../../engine/planner.js';
import type { Combinator } from '../../infer/composed.js';
import { isEmail } from '../../rule/format/email.js';
import { isMailAddress } from '../../rule/format/mail-address.js';
import { isHostname } from '../../rule/format/network.js';
import { isString } from '../../rule/type.js';
import { composed } from '../../syntax/site.js';
import { hasCall } from '../../tree/calls.js';
import { newNode } from '../../tree/node.js';

/** What is used of a `Resolver` from `node:dns/promises`. Its errors have Node's codes. */
export interface MailResolver {
  resolveMx(domain: string): PromiseLike<readonly { exchange: string }[]>;
  resolve4(domain: string): PromiseLike<readonly unknown[]>;
  resolve6(domain: string): PromiseLike<readonly unknown[]>;
}

const messages = {
  mail_domain: '%s must be at a domain that receives mail',
  mail_domain_lookup: 'the domain of %s could not be looked up; try again later',
};

type Problem = keyof typeof messages;

/** Typed as `not` is: a rule that checks a value, and leaves its type to the field's other rules. */
type Check = Combinator<'not', []>;

function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

async function problemOf(domain: string, resolver: MailResolver): Promise<Problem | undefined> {
  try {
    const records = await resolver.resolveMx(domain);
    // RFC 7505: an MX of "." says that the domain takes no mail, whatever addresses it has.
    if (records.length) return records.some(({ exchange }) => /[^.]/.test(exchange)) ? undefined : 'mail_domain';
  } catch (error) {
    if (codeOf(error) === 'ENOTFOUND') return 'mail_domain';
    if (codeOf(error) !== 'ENODATA') return 'mail_domain_lookup';
  }
  // RFC 5321, 5.1: with no MX, the domain's own address takes the mail.
  let problem: Problem = 'mail_domain';
  for (const method of ['resolve4', 'resolve6'] as const) {
    try {
      if ((await resolver[method](domain)).length) return;
    } catch (error) {
      if (codeOf(error) !== 'ENODATA' && codeOf(error) !== 'ENOTFOUND') problem = 'mail_domain_lookup';
    }
  }
  return problem;
}

/**
 * An asynchronous rule: the address is at a domain that receives mail. It fails as `mail_domain` where DNS says no,
 * and as `mail_domain_lookup` where DNS gave no answer.
 */
export function mailDomainExists({ resolver }: { resolver?: MailResolver } = {}): Check {
  const ask = (address: unknown): Promise<Problem | undefined> | Problem => {
    const domain = domainToASCII(`${address}`.slice(`${address}`.lastIndexOf('@') + 1));
    if (!isHostname(domain)) return 'mail_domain';
    resolver ??= new Resolver({ timeout: 2000, tries: 2 });
    return problemOf(domain, resolver);
  };
  const lookUp = customStep({ code: 'mail_domain', source: ask }, ask, (answer) => {
    const problem = answer as Problem | undefined;
    return problem && { code: problem, fault: ['rules', problem], own: { message: messages[problem] } };
  });
  const run: Running['run'] = (place, planner) => {
    const { value, field } = place;
    if (isString(value) && (isMailAddress(value) || isEmail(value))) lookUp.run(place, planner);
    // The rule `email` says so already, if the field has it.
    else if (value !== undefined && value !== '' && !hasCall(field!.node, 'email')) place.failAs('email');
  };
  return composed(() => newNode({ steps: [{ ...lookUp, run } as UserStep] }));
}
