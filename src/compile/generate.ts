import { end } from '../engine/ask.js';
import type { Place } from '../engine/model.js';
import type { Pattern } from '../rule/path.js';
import type { Parser } from '../schema/cache.js';
import { parseRoot, type ParseOptions } from '../schema/parse.js';
import { Call, runToEnd } from './run/call.js';
import { relationsOf } from './run/relations.js';
import { Miss, NO, UNDECIDED, type Code } from './run/signals.js';
import { mayHaveDepth } from './run/recursion.js';
import { ProgramWriter, type Compilation } from './write/program-writer.js';
import { announcersAmong } from './write/tangles.js';
import { NeedsPlaces } from './write/writer.js';

type RootCode = Code<Place | number>;

/**
 * The generated code of a schema, for the calls that want its output or for those that do not. It is first written
 * without places, which is faster, and again with them if a rule turns out to need one. It is dropped once a rule turns
 * out to be asynchronous.
 */
export class Generated {
  private compilation!: Compilation;
  /** Gone where the schema is the engine's. */
  private code: RootCode | undefined;
  /** The code needs nothing but its input. */
  private isSelfContained = false;

  constructor(
    private readonly parser: Parser,
    private readonly wantsOutput: boolean,
  ) {
    this.write(false);
  }

  get exists(): boolean {
    return !!this.code;
  }

  get keepsPlaces(): boolean {
    return this.compilation.keepsPlaces;
  }

  /** The output, or a `Miss`. */
  run(input: unknown, options: ParseOptions | undefined): unknown {
    const { code } = this;
    if (!code) return UNDECIDED;
    try {
      return this.isSelfContained ? code(input, 0) : this.runWithMemory(code, input, options);
    } catch (error) {
      // A shared walk is written when a value first comes to it. Nothing of the user's has run yet.
      if (!(error instanceof NeedsPlaces)) return UNDECIDED;
      this.write(true);
      return this.run(input, options);
    }
  }

  private runWithMemory(code: RootCode, input: unknown, options: ParseOptions | undefined): unknown {
    const { compilation } = this;
    // A user's function may be calling the schema that it is in.
    const { memo } = compilation;
    compilation.memo = undefined;
    try {
      return compilation.keepsPlaces ? this.runInPlaces(code, input, options) : this.conclude(code(input, 0), input);
    } finally {
      compilation.memo = memo;
    }
  }

  private runInPlaces(code: RootCode, input: unknown, options: ParseOptions | undefined): unknown {
    const call = new Call(options?.meta, this.compilation.hasRelations ? relationsOf : undefined);
    const root = parseRoot(this.parser.parse, input, options);
    root.context.run = call;
    let result: unknown;
    try {
      const output = runToEnd(code, input, root);
      const misread = call.misreadings();
      call.answers?.distrust(misread);
      result = call.halted || misread.length ? UNDECIDED : this.conclude(output, input);
    } catch {
      // What has stopped one of the user's functions would do so in the next call too.
      if (call.isAsynchronous || call.answers?.isInterrupted) this.code = undefined;
      if (call.answers) call.answers.hasDoubts = call.hasDoubts;
      // Any other exception is the engine's to meet and to report.
      result = UNDECIDED;
    }
    end(call);
    return result instanceof Miss && call.answers ? new Miss(result.isInvalid, call.answers) : result;
  }

  private conclude(output: unknown, input: unknown): unknown {
    if (output === NO) return NO;
    // The engine goes on past the first failure of a branch, and refuses the input if it is too deep there.
    const { hasAttempts, mayGoDeep, maxDepth } = this.compilation;
    return hasAttempts && mayGoDeep && mayHaveDepth(input, maxDepth / 2) ? UNDECIDED : output;
  }

  private write(keepsPlaces: boolean): void {
    const { tree, plan, parse, options } = this.parser;
    const { hasRelations } = plan;
    this.compilation = {
      maxDepth: parse.maxDepth,
      hasRelations,
      keepsPlaces,
      builds: this.wantsOutput || keepsPlaces || hasRelations,
      sharedWalks: new Map(),
      memo: undefined,
      usesMemory: false,
      waits: false,
      hasAttempts: false,
      mayGoDeep: false,
    };
    const writer = new ProgramWriter(this.compilation);
    const scope = {
      at: () => 'at',
      depth: 0,
      levels: 0,
      isNeeded: !parse.host._takesAnyValue,
      unknown: options.unknown,
      rows: 'none',
      path: [] as Pattern,
      announcers: announcersAmong([tree]),
    } as const;
    try {
      this.code = writer.build(writer.define(scope, (inner) => writer.node(tree, 'v', inner)));
      if (this.compilation.waits) this.code = undefined;
      this.isSelfContained = !(keepsPlaces || this.compilation.usesMemory || this.compilation.mayGoDeep);
    } catch (error) {
      if (error instanceof NeedsPlaces) return this.write(true);
      // The root itself is tangled, or code generation is forbidden. A mistake in the rules is the engine's to report.
      this.code = undefined;
    }
  }
}
