// The code of one walk, with the plain objects and lists below it written in place. A value that does not pass its
// inlined test goes to its runner, which reports it. So a scope is made only for an object that has such a value.
import { PENDING, type Runner } from '../engine/call.js';
import type { Contents } from '../engine/contents.js';
import { Field } from '../engine/field.js';
import { Scope } from '../engine/scope.js';
import type { Walker } from '../engine/walker.js';
import { getOwn } from '../rule/property.js';
import { isRequired } from '../tree/calls.js';
import { stepsOf } from '../tree/node.js';
import { scalarCondition } from './conditions.js';
import { lines, Program } from './program.js';

/** Past these, a key gets a function of its own. V8 does not optimise a huge one, and rules may hold themselves. */
const MOST_LEVELS = 4;
const MOST_KEYS_INLINED = 80;

/** An object or a list that the code is walking. */
interface Level {
  readonly walker: Walker;
  /** The variables of its input, its output and its scope, which may not have been made. */
  readonly input: string;
  readonly output: string;
  readonly scope: string;
  /** An expression that makes the scope. */
  readonly enter: string;
  readonly depth: number;
}

/** Tells a scope which key is being run. */
function at(scope: Scope, position: number): Scope {
  scope.position = position;
  return scope;
}

/** Whether a walk's keys are known beforehand, or are the items of a list. */
export const canWrite = ({ rest, names }: Walker): boolean => !rest || !names.length;

/** Whether a field that passes has an output. */
function isAlwaysSet(runner: Runner): boolean {
  if (!(runner instanceof Field) || !runner.isQuick || runner.ignoresAbsent) return false;
  return isRequired(runner.node) || stepsOf(runner.node, 'descriptor').some(({ constraints }) => constraints.required);
}

export class WalkWriter {
  readonly program = new Program();
  /** Some runner may read the output of other keys, so the code has to build it. */
  needsOutput = false;
  /** How many levels the code walks below its own. */
  height = 0;
  private keys = 0;

  /** Without `builds`, the code only reports, and its output is empty. */
  constructor(private readonly builds: boolean) {}

  /** The condition under which the code can walk a value. Any other is left to the walker. */
  canWalk({ rest }: Walker, v: string): string {
    if (rest) return `Array.isArray(${v})`;
    // Once a key has been read, V8 knows the object's shape, and its prototype costs nothing.
    return `typeof ${v} === "object" && ${v} !== null && (${v}.constructor, Object.getPrototypeOf(${v}) === Object.prototype)`;
  }

  /** Statements that walk the value in `input`, and leave its output there. `parent` and `key` are expressions. */
  walk(walker: Walker, input: string, parent: string, key: string, depth = 0): string {
    const { program, builds } = this;
    const [output, scope] = [program.name('output'), program.name('scope')];
    const made = `new ${program.reference(Scope)}(call, report, ${parent}, ${key}, ${program.reference(walker)}, ${input}, ${builds ? output : '{}'})`;
    const level = { walker, input, output, scope, enter: `(${scope} ??= ${made})`, depth };
    const start = walker.rest ? `${input}.slice()` : walker.strips ? this.blank(walker) : `{ ...${input} }`;
    this.height = Math.max(this.height, depth);
    this.keys += walker.names.length;
    return lines(
      `let ${scope};`,
      builds && `const ${output} = ${start};`,
      walker.rest ? this.items(level) : this.fields(level),
      // A function of the whole object may `get` its keys, from its scope.
      walker.owner.steps.some(({ kind }) => kind !== 'descriptor') && `${level.enter};`,
      walker.rejects && `if (${this.hasUnknownKey(level)}) ${level.enter};`,
      `${input} = ${scope} === undefined ? ${builds ? output : input} : ${program.reference(walker)}.finish(${scope});`,
    );
  }

  /** An output with room for its first keys, so far as they are sure to be set. Adding a key later costs far more. */
  private blank({ names, runners }: Walker): string {
    const end = runners.findIndex((runner, index) => !isAlwaysSet(runner) || names[index] === '__proto__');
    return `{ ${names.slice(0, end < 0 ? undefined : end).map((name) => `${this.program.literal(name)}: undefined`)} }`;
  }

  private items(level: Level): string {
    const [index, v] = [this.program.name('index'), this.program.name('v')];
    return lines(
      `for (let ${index} = 0; ${index} < ${level.input}.length; ${index}++) {`,
      `let ${v} = ${level.input}[${index}];`,
      this.key(level, level.walker.rest!, v, index, index),
      '}',
    );
  }

  private fields(level: Level): string {
    const { program } = this;
    const { walker, input } = level;
    const field = (name: string, index: number): string => {
      const [key, v] = [program.literal(name), program.name('v')];
      // Only own keys count, and a plain object inherits only from `Object.prototype`.
      const given = `Object.prototype[${key}] === undefined ? ${input}[${key}] : ${program.call(getOwn, input, key)}`;
      return lines(`let ${v} = ${given};`, this.key(level, walker.runners[index], v, key, `${index}`));
    };
    return lines(...walker.names.map(field));
  }

  private hasUnknownKey({ walker, input }: Level): string {
    return `Object.keys(${input}).some((key) => !${this.program.reference(walker.indices)}.has(key))`;
  }

  /** Statements that judge the value in `v`, and store its output. */
  private key(level: Level, runner: Runner, v: string, key: string, position: string): string {
    const { program } = this;
    const scope = program.call(at, level.enter, position);
    const run = `${program.reference(level.walker)}.runKey(${program.reference(runner)}, ${v}, ${scope}, ${key});`;
    const hasRoom = this.builds && level.walker.strips && !level.walker.rest && isAlwaysSet(runner);
    const freeRoom = hasRoom ? `if (${level.output}[${key}] === undefined) delete ${level.output}[${key}];` : '';
    const byRunner = `{ ${run} if (report.isFull) return input; ${freeRoom} }`;
    if (!(runner instanceof Field) || key === '"__proto__"') return this.leave(byRunner);

    const { bound, contents, quick } = runner;
    const isCopy = !!level.walker.rest || !level.walker.strips;
    const store = (value: string): string => (this.builds ? `${level.output}[${key}] = ${value};` : '');
    const ifAbsent = runner.ignoresAbsent && !bound.fallback && !level.walker.rest ? `if (${v} !== undefined) ` : '';
    const value = program.name('v');
    const given =
      bound.fallback && !bound.fallback.dynamic
        ? `${v} === undefined ? ${program.call(bound.fallback.make)} : ${v}`
        : v;
    const convert = `let ${value} = ${bound.modifiers.reduce((code, it) => program.call(it, code), given)};`;

    if (quick && runner.isQuick && !bound.fallback?.dynamic) {
      const passed = isCopy && given === v && !bound.modifiers.length ? '' : store(value);
      return `${ifAbsent}{ ${convert} if (${scalarCondition(program, quick, value)}) { ${passed} } else ${byRunner} }`;
    }
    if (quick && !bound.fallback?.dynamic) {
      const finish = `${program.reference(runner)}.finishQuick(${value}, ${scope}, ${key})`;
      const rest = `${program.reference(level.walker)}.store(${finish}, ${v}, ${level.scope}, ${key}); if (report.isFull) return input;`;
      const test = `${scalarCondition(program, quick, value)} && ${level.scope}?.turns === undefined`;
      return this.leave(`${ifAbsent}{ ${convert} if (${test}) { ${rest} } else ${byRunner} }`);
    }
    const fits = level.depth < MOST_LEVELS && this.keys < MOST_KEYS_INLINED && !bound.fallback?.dynamic;
    const test = fits && contents && runner.isQuick && this.hasShape(contents, value);
    if (!test) return this.leave(byRunner);
    return lines(
      `${ifAbsent}{ ${convert}`,
      // Another field may have had this one run ahead of its turn.
      `if (${test} && ${level.scope}?.turns === undefined) {`,
      this.walk(contents.walker(), value, scope, key, level.depth + 1),
      `if (${value} === ${program.reference(PENDING)}) ${level.enter}.isPending = true;`,
      store(value),
      `} else ${byRunner} }`,
    );
  }

  private leave(code: string): string {
    this.needsOutput = true;
    return code;
  }

  private hasShape(contents: Contents, v: string): string | undefined {
    const { shape, takesArray } = contents;
    const walker = shape && contents.walker();
    if (!walker || !canWrite(walker) || !(walker.rest ? shape.takesList && takesArray : shape.takesObject)) return;
    return (
      this.canWalk(walker, v) + (walker.rest ? ` && ${v}.length >= ${shape.min} && ${v}.length <= ${shape.max}` : '')
    );
  }
}
