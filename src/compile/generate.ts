import type { Field } from '../engine/field.js';
import { Planner } from '../engine/planner.js';
import type { Scope } from '../engine/scope.js';
import { DEEP, Walker } from '../engine/walker.js';
import type { Container, Key } from '../rule/property.js';
import { anyValue, type Keys } from '../tree/node.js';
import { lines } from './program.js';
import { canWrite, WalkWriter } from './write-walk.js';

type Code = Walker['run'];

/** A walker whose loop over the keys is written out, when it is first run. */
class GeneratedWalker extends Walker {
  private code: Code | undefined = undefined;
  private verdictCode: Code | undefined = undefined;

  override run(input: Container, parent: Scope, key: Key): unknown {
    // `isValid` has no use for the output of the root, unless a rule reads it.
    const { contents, isQuick } = parent.call.plan.root as Field;
    if (parent.report.limit === 1 && !parent.parent && isQuick && contents?.shape)
      return (this.verdictCode ??= this.write(false))(input, parent, key);
    return (this.code ??= this.write(true))(input, parent, key);
  }

  private write(builds: boolean): Code {
    const interpret: Code = (input, parent, key) => super.run(input, parent, key);
    if (!canWrite(this)) return interpret;
    const writer = new WalkWriter(builds);
    const { program } = writer;
    const walk = writer.walk(this, 'input', 'parent', 'key');
    if (writer.needsOutput && !builds) return (this.code ??= this.write(true));
    // The walker itself sees to input that is nearly too deep, to cycles, and to a walk that another field has begun.
    const isUsual = `parent.depth + ${writer.height + 1} < Math.min(call.plan.maxDepth, ${DEEP}) && parent.turns === undefined && !call.waiter?.isRepeat && call.options.hooks === undefined`;
    const body = lines(
      'const { call, report } = parent;',
      `if (!(${writer.canWalk(this, 'input')} && ${isUsual})) return ${program.call(interpret as () => unknown, 'input', 'parent', 'key')};`,
      walk,
      'return input;',
    );
    try {
      return program.build(`(input, parent, key) => {\n${body}\n}`);
    } catch (error) {
      // Code generation is forbidden.
      if (error instanceof SyntaxError) throw error;
      return interpret;
    }
  }
}

export class GeneratingPlanner extends Planner {
  override walker(keys: Keys, owner = anyValue): Walker {
    return new GeneratedWalker(keys, owner, this);
  }
}
