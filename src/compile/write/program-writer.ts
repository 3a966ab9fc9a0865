import type { Memory } from '../../engine/memo.js';
import type { Place } from '../../engine/model.js';
import { levelOf, stepsOf } from '../../engine/steps.js';
import type { ContainerNode, Node } from '../../tree/node.js';
import { hasRelations, mayCallUser } from '../../tree/traits.js';
import { runToEnd } from '../run/call.js';
import { giveUp, NO, type Code } from '../run/signals.js';
import { runBySteps } from '../run/steps.js';
import { postpone } from '../run/task.js';
import { placeWith } from '../run/places.js';
import { walkOnce } from '../run/recursion.js';
import { nodeCode, nodesCode } from './nodes.js';
import { assign, lines, Program } from './program.js';
import { announcersAmong, isAsynchronous, mayHoldTask, mayWalk, needsTask } from './tangles.js';
import { defineWalk } from './walks.js';
import { NeedsPlaces, Tangled, type Takes, type Scope, type Writer } from './writer.js';

/** A rule that stands in many places is written out for each. Past these, a program shares its walks, and then stops. */
const MOST_INLINE_NODES = 2000;
const MOST_INLINE_LEVELS = 16;
const MOST_NODES = 20_000;
/** A rule may build a new one at every level, so a schema has only so many programs. */
const MOST_PROGRAMS = 2000;

/** What the programs of one schema have in common. */
export interface Compilation extends Pick<Writer, 'maxDepth' | 'hasRelations' | 'keepsPlaces' | 'builds'> {
  /** The shared walks, by container and by what they were written for. */
  readonly sharedWalks: Map<ContainerNode, Map<string, SharedWalk>>;
  /** What the call that is running remembers. */
  memo: Memory['memo'];
  usesMemory: boolean;
  /** A rule is known to be asynchronous. */
  waits: boolean;
  /** Some rule may fail without failing the call. */
  hasAttempts: boolean;
  /** The rules may follow the input as far as `maxDepth`. */
  mayGoDeep: boolean;
}

/** A walk that is written when a value first comes to it, and then shared. */
interface SharedWalk {
  walk: Code<Place | number>;
}

/** Writes one program: that of the root, or that of a shared walk. */
export class ProgramWriter implements Writer {
  readonly program = new Program();
  readonly assumedKeys = new Set<string>();
  readonly maxDepth: number;
  readonly hasRelations: boolean;
  readonly keepsPlaces: boolean;
  readonly builds: boolean;
  private count = 0;
  /** The lazy rules that are being written for the present value. */
  private opened: Node[] = [];

  constructor(private readonly compilation: Compilation) {
    this.maxDepth = compilation.maxDepth;
    this.hasRelations = compilation.hasRelations;
    this.keepsPlaces = compilation.keepsPlaces;
    this.builds = compilation.builds;
  }

  /** The function called `name`, ready to run. */
  build(name: string): Code<Place | number> {
    const { program } = this;
    const polluted = [...this.assumedKeys].map((key) => `${program.literal(key)} in Object.prototype`);
    const guarded = `(v, at) => ${polluted.join(' || ') || 'false'} ? ${program.call(giveUp)} : ${name}(v, at)`;
    return program.build(`const NO = ${program.reference(NO)};`, guarded);
  }

  node(node: Node, v: string, scope: Scope): string {
    if (++this.count > MOST_NODES || this.opened.includes(node)) throw new Tangled();
    this.compilation.waits ||= isAsynchronous(node);
    if (node.kind !== 'lazy') return nodeCode(this, node, v, scope);
    const { opened } = this;
    this.opened = [...opened, node];
    try {
      return nodeCode(this, node, v, scope);
    } finally {
      this.opened = opened;
    }
  }

  nodes(nodes: readonly Node[], v: string, scope: Scope): string {
    return nodesCode(this, nodes, v, scope);
  }

  key(nodes: readonly Node[], v: string, scope: Scope): string {
    const steps = this.program.reference(stepsOf(nodes));
    try {
      return this.untangledKey(nodes, steps, v, { ...scope, announcers: announcersAmong(nodes) });
    } catch (error) {
      // A mistake in a rule that is built late is for the steps to report, when a value comes to it.
      if (error instanceof NeedsPlaces) throw error;
      return this.bySteps(nodes, steps, v, scope);
    }
  }

  private untangledKey(nodes: readonly Node[], steps: string, v: string, scope: Scope): string {
    const postponed = (code: string): string =>
      `${v} = ${this.program.call(postpone, code, steps, this.place(scope, v))};`;
    if (needsTask(nodes)) return postponed(this.define(scope, (inner) => this.nodes(nodes, 'v', inner)));
    if (!(this.hasRelations && mayWalk(nodes) && mayHoldTask(nodes))) return this.nodes(nodes, v, scope);
    // Whether a missing parent is made turns on the tasks below it.
    const code = this.define(scope, (inner) => this.nodes(nodes, 'v', inner));
    return `if (${v} == null || ${v} === "") ${postponed(code)}\nelse ${assign(v, `${code}(${v}, ${scope.at(v)})`)}`;
  }

  bySteps(nodes: readonly Node[], steps: string, v: string, scope: Scope): string {
    const { program } = this;
    const place = this.place(scope, v);
    this.compilation.mayGoDeep = true;
    if (!mayHoldTask(nodes)) return assign(v, program.call(runBySteps, steps, place));
    return `${v} = ${program.call(postpone, `(v, at) => ${program.call(runBySteps, steps, 'at')}`, steps, place)};`;
  }

  define(scope: Scope, body: (scope: Scope) => string): string {
    const { program, keepsPlaces } = this;
    const at: Scope['at'] = (value) => (keepsPlaces ? program.call(placeWith, 'at', value) : 'at');
    const inner = { ...scope, at, key: keepsPlaces && scope.key ? 'at.key' : undefined, siblings: undefined };
    return program.define('v, at, wasBlank', () => lines(body(inner), 'return v;'));
  }

  attempt(node: Node, v: string, scope: Scope): string {
    this.compilation.hasAttempts = true;
    const code = this.define({ ...scope, isRepeatable: true, isFinal: false }, (inner) => this.node(node, 'v', inner));
    return this.mayPutOff(node)
      ? this.program.call(runToEnd, code, v, this.place(scope, v))
      : `${code}(${v}, ${scope.at(v)})`;
  }

  mayPutOff(node: Node): boolean {
    return this.hasRelations && (hasRelations(node) || mayCallUser([node]));
  }

  depth(scope: Scope): string {
    if (scope.depth < Infinity) return `${scope.depth}`;
    return this.keepsPlaces ? `${scope.at('undefined')}.depth` : scope.at('undefined');
  }

  memory(): string {
    this.compilation.usesMemory = true;
    return this.program.reference(this.compilation);
  }

  place(scope: Scope, value: string): string {
    if (!this.keepsPlaces) throw new NeedsPlaces();
    return scope.at(value);
  }

  walk(container: ContainerNode, takes: Takes, scope: Scope): string {
    // A wildcard's transforms run over all of its keys first.
    if (container.buildsOn || (container.rest && levelOf(container).transforms)) throw new Tangled();
    const isLarge = this.count > MOST_INLINE_NODES || scope.levels >= MOST_INLINE_LEVELS;
    if (scope.isShared || isLarge) return this.sharedWalk(container, takes, scope);
    this.compilation.mayGoDeep ||= scope.depth >= this.maxDepth;
    const { opened } = this;
    this.opened = [];
    try {
      return defineWalk(this, container, takes, scope);
    } finally {
      this.opened = opened;
    }
  }

  private sharedWalk(container: ContainerNode, takes: Takes, scope: Scope): string {
    const { program, compilation } = this;
    const walk = `${program.reference(sharedWalkFor(compilation, container, takes, scope))}.walk`;
    compilation.mayGoDeep = true;
    if (!scope.isRepeatable) return walk;
    return program.define('v, at', () => `return ${program.call(walkOnce, this.memory(), walk, 'v', 'at')};`);
  }
}

function sharedWalkFor(compilation: Compilation, container: ContainerNode, takes: Takes, scope: Scope): SharedWalk {
  const { unknown, rows, isRepeatable, isAside } = scope;
  // Only the keys of a schema's own root are the same at every depth.
  const path = scope.path?.length === 0 ? scope.path : undefined;
  const sharedWalks = compilation.sharedWalks.get(container) ?? new Map<string, SharedWalk>();
  const purpose = `${[unknown, rows, !!isRepeatable, !!isAside, takes.arrays, takes.opaqueObjects, !!path]}`;
  if (sharedWalks.has(purpose)) return sharedWalks.get(purpose)!;
  const shared: SharedWalk = {
    walk(value, place) {
      if (compilation.sharedWalks.size > MOST_PROGRAMS) giveUp();
      const writer = new ProgramWriter(compilation);
      // It may be reached at any depth.
      shared.walk = writer.build(defineWalk(writer, container, takes, { ...scope, path, depth: Infinity, levels: 0 }));
      return shared.walk(value, place);
    },
  };
  compilation.sharedWalks.set(container, sharedWalks.set(purpose, shared));
  return shared;
}
