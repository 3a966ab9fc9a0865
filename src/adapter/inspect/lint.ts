import { ruleNames } from '../../rule/named/catalog.js';
import { matchesPath, parsePath, spellPath, type Pattern } from '../../rule/path.js';
import { phpPatterns, strayReferences, type Finding } from '../../syntax/mistakes.js';
import { didYouMean } from '../../syntax/nearest.js';
import { rootSite } from '../../syntax/site.js';
import { boundOf } from '../../tree/bind.js';
import { isNamed } from '../../tree/calls.js';
import { heldType } from '../../tree/conversion.js';
import { stepsOf, type Node } from '../../tree/node.js';
import { referencesOf } from '../../tree/parts.js';
import { declaredIn, pathOfName, survey, type Located } from '../../tree/survey.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { AnyRules } from '../object-rules.js';
import { toAnySchema } from '../to-schema.js';
import { ignoredKeys } from './ignored-keys.js';
import { skippedBy } from './skipped.js';

const TABLES = ['labels', 'valueLabels', 'fieldMessages'] as const;

/** The codes of issues that are no rule's name. */
const OTHER_CODES = [
  'custom',
  'refine',
  'schema',
  'not',
  'one_of',
  'invalid',
  'exception',
  'timeout',
  'unknown_key',
  'max_depth',
  'max_errors',
];

function ownCodesOf(node: Node): string[] {
  return [
    ...stepsOf(node, 'descriptor').map(({ constraints }) => constraints.type),
    ...node.calls.map(({ name, own }) => own?.name ?? name),
    ...stepsOf(node, 'custom').map(({ code }) => code),
  ];
}

/** The entries of `labels`, `valueLabels` and `fieldMessages` that are for no field. */
function strayLabels(nodes: readonly Located[], options: SchemaOptions): Finding[] {
  const isDeclared = declaredIn(nodes);
  // A field with no rule still shows its label in the messages of those that read it.
  const read = new Set(
    nodes.flatMap((at) =>
      referencesOf(at.node).map(({ reference, origin }) => spellPath(pathOfName(at, origin, reference.pattern))),
    ),
  );
  const names = [...new Set(nodes.map(({ path }) => spellPath(path)))];
  const codes = [...ruleNames, ...OTHER_CODES, ...nodes.flatMap(({ node }) => ownCodesOf(node))];
  // A `*` in a label also stands for keys that have rules of their own.
  const isUsed = (pattern: Pattern): boolean =>
    isDeclared(pattern) ||
    read.has(spellPath(pattern)) ||
    nodes.some(({ path }) =>
      matchesPath(
        pattern,
        path.map((key) => key ?? '*'),
      ),
    );

  const check = (option: (typeof TABLES)[number], name: string, start: Pattern): Finding[] => {
    const keys = name ? parsePath(name) : [];
    const code = option === 'fieldMessages' && keys[keys.length - 1];
    // A list and its items share their `valueLabels`.
    const hasEnding = code ? keys.length > 1 || codes.includes(code) : option === 'valueLabels' && name.endsWith('*');
    const pattern = [...start, ...(hasEnding ? keys.slice(0, -1) : keys)];
    const field = spellPath(pattern);
    const finding = (problem: string): Finding[] => [
      { field, code: 'unknown_label', message: `The option ${option} has "${name}", but ${problem}` },
    ];
    if (!isUsed(pattern)) return finding(`there is no field "${field}"${didYouMean(field, names)}`);
    if (!code || codes.includes(code)) return [];
    return finding(hasEnding ? `there is no code "${code}"${didYouMean(code, codes)}` : 'no code after it');
  };

  const nested = nodes.flatMap(({ node, path }) => node.schemas.map(({ options }) => ({ path, options })));
  return [{ path: [], options }, ...nested].flatMap(({ path, options }) =>
    TABLES.flatMap((option) => Object.keys(options[option] ?? {}).flatMap((name) => check(option, name, path))),
  );
}

/** Whether a node has a type, or may have one that is not known here. */
function givesType(node: Node): boolean {
  const mayHaveType = node.steps.some(({ kind }) => kind === 'standard' || kind === 'lazy' || kind === 'link');
  return mayHaveType || !!node.keys || !!boundOf(node).type || stepsOf(node, 'descriptor').some(heldType);
}

function untypedSizes(nodes: readonly Located[]): Finding[] {
  const typed = new Set(nodes.flatMap(({ node, path }) => (givesType(node) ? spellPath(path) : [])));
  return nodes.flatMap(({ node, path }): Finding[] => {
    const field = spellPath(path);
    const size = !typed.has(field) && boundOf(node).checks.find((it) => it.measures && isNamed(it.call));
    if (!size) return [];
    const message = `Rule "${size.call.name}" of field "${field}" has no type to go by, so what it measures turns on the value. Add "string", "integer", "numeric", "array" or "file"`;
    return [{ field, code: 'untyped_size', message }];
  });
}

function leftToServer({ node, path }: Located): Finding[] {
  const field = spellPath(path);
  return skippedBy(node).map((rule) => ({
    field,
    code: 'left_to_server',
    message: `Rule "${rule}" of field "${field}" is not checked: it is left to the server`,
  }));
}

/** The value of a lone builder is no field, and has no name. */
function toReported({ field, code, message }: Finding): Finding {
  return { field, code, message: message.replace('of field ""', 'of the input') };
}

/** Finds what is legal in some rules but probably a mistake. Give it a `Schema` to have its labels checked too. */
export function lint(rules: AnyRules): Finding[] {
  const schema = toAnySchema(rules);
  const { options } = schema._parse();
  // The same rules may go to `validate`, which ignores more of a descriptor.
  const tree = schema._lower(rootSite({ literal: false, ...options }));
  const nodes = survey(tree, true);
  const findings = [
    ...strayReferences(nodes),
    ...untypedSizes(nodes),
    ...phpPatterns(nodes),
    ...nodes.flatMap(ignoredKeys),
    ...strayLabels(nodes, options),
    ...nodes.flatMap(leftToServer),
  ];
  return [...new Map(findings.map((it) => [it.message, toReported(it)])).values()];
}
