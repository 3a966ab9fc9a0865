import { isFormData } from '../rule/form-data.js';
import { typeTests } from '../rule/named/type.js';
import { hidesData, isContainer, isOpaque, isPlainObject, type Container, type Key } from '../rule/property.js';
import { isWithin } from '../rule/size.js';
import { boundOf, isRelation, nowhere, type Bound, type BoundCheck } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import {
  once,
  stepsBeforeChange,
  stepsOf,
  takesArray,
  type DescriptorRule,
  type NativeType,
  type Node,
} from '../tree/node.js';
import { SIZE, typeValidators } from '../validator/types.js';
import { PENDING } from './call.js';
import type { Place } from './place.js';
import type { Planner } from './planner.js';
import { MISSING, type Scope } from './scope.js';
import type { Walker } from './walker.js';

/** What a field asks of an object or a list, where it asks no more than a type and a number of items before its `refine` or `transform`. */
export interface Shape {
  takesObject: boolean;
  takesList: boolean;
  min: number;
  max: number;
}

const descriptorsOfInput = (node: Node): DescriptorRule[] =>
  stepsOf(node, 'descriptor').filter((step) => stepsBeforeChange(node).includes(step));

function shapeOf(node: Node, { type, typeCheck, native, presence, checks }: Bound): Shape | undefined {
  const shape = { takesObject: true, takesList: true, min: 0, max: Infinity };
  const add = (kind: string | undefined, min = 0, max = Infinity): boolean => {
    shape[kind === 'array' ? 'takesObject' : 'takesList'] = false;
    [shape.min, shape.max] = [Math.max(shape.min, min), Math.min(shape.max, max)];
    return kind === 'array' || kind === 'object';
  };
  const addDescriptor = (step: DescriptorRule): boolean => {
    if (!descriptorsOfInput(node).includes(step)) return false;
    const { type, builtIn, functions, required, len, min = 0, max, pattern, whitespace } = step.constraints;
    const hasOddBound = [len, min, max].some((it) => it !== undefined && !Number.isFinite(it));
    const asksMore = hasOddBound || functions?.length || pattern || whitespace || step.constraints.enum;
    const isStock = builtIn?.test && [typeValidators[type]?.test, typeTests.object].includes(builtIn.test);
    if (!isStock || asksMore) return false;
    return add(type, Math.max(len ?? min, required ? 1 : 0), len ?? max);
  };
  // These ask only that a list have items, if even that.
  const addPresence = ({ call, test, reads }: BoundCheck): boolean => {
    if (reads || !['required', 'present', 'filled'].includes(call.name)) return false;
    shape.takesObject &&= test({}, nowhere);
    shape.min = Math.max(shape.min, test([], nowhere) ? 0 : 1);
    return true;
  };
  const isShape =
    !native &&
    (!typeCheck || (add(type) && !typeCheck.call.check)) &&
    presence.every(addPresence) &&
    checks.every(({ bounds }) => type === 'array' && bounds && add(type, ...bounds)) &&
    (node.steps as readonly DescriptorRule[]).every((step) => step.after || addDescriptor(step));
  return isShape ? shape : undefined;
}

/** The most items that a list's rules let it have. Past those, its items are not looked at. */
function mostItems(node: Node, { checks }: Bound, validating: boolean): number {
  const named = checks.map(({ bounds, params }) => bounds?.[1] ?? params?.lte ?? Math.ceil(params?.lt as number) - 1);
  // `validate` reports all that async-validator would.
  const descriptors = validating ? [] : descriptorsOfInput(node).map(({ constraints }) => constraints);
  const described = descriptors.map(({ builtIn, len, max }) => (builtIn && builtIn.checks & SIZE ? (len ?? max) : NaN));
  return Math.min(...([...named, ...described].filter(Number.isFinite) as number[]));
}

/** Whether the defaults below a missing parent create it. They do not if one of its own rules might refuse the result. */
function mayBeCreated(node: Node): boolean {
  const { type = 'object', presence, checks } = boundOf(node);
  const isOfType = type === 'object' || (type === 'array' && takesArray(node.keys!));
  const isProhibited = presence.some(({ call }) => call.name.startsWith('prohibited'));
  return isOfType && !isProhibited && !checks.length && !node.steps.length && node.paths === node.keys;
}

/** The input of a schema for objects is no field: it has to be an object. */
const isField = ({ parent, call }: Scope): boolean => !!parent || !!call.plan.host._takesAnyValue;

/** Decides whether the keys of a field's value are walked, and by which rules. */
export class Contents {
  readonly takesArray: boolean;
  readonly mostItems: number;
  /** A tuple that is too short fails once, and not for each item that it lacks. */
  readonly leastItems: number;
  readonly shape: Shape | undefined;
  private readonly mayBeCreated: boolean;
  private readonly guards: readonly BoundCheck[];
  private built: Walker | undefined = undefined;
  private readonly absentWalker = once(() =>
    this.node.paths === this.node.keys ? this.walker() : this.planner.walker(this.node.paths!),
  );

  constructor(
    private readonly node: Node,
    private readonly bound: Bound,
    private readonly planner: Planner,
  ) {
    const { presence, typeCheck, checks } = bound;
    const keys = node.keys!;
    this.takesArray = takesArray(keys) || !keys.strict;
    this.mostItems = mostItems(node, bound, planner.validating);
    this.leastItems = keys.rest ? 0 : Math.max(0, ...checks.map(({ bounds }) => bounds?.[0] ?? 0));
    this.guards = [...presence.filter((it) => !isRelation(it)), ...(typeCheck ? [typeCheck] : [])];
    this.mayBeCreated = mayBeCreated(node);
    this.shape = shapeOf(node, bound);
  }

  /** Built when first needed, since rules may hold themselves. */
  walker(): Walker {
    return (this.built ??= this.planner.walker(this.node.keys!, this.node));
  }

  /** Whether a value is sure to meet all the field's own rules, so that only its keys are left to judge. */
  hasShape(value: unknown): boolean {
    const { shape } = this;
    if (!shape || !isContainer(value) || !this.hasKeys(value)) return false;
    return Array.isArray(value) ? shape.takesList && isWithin(value.length, shape.min, shape.max) : shape.takesObject;
  }

  isTooLong(value: unknown): boolean {
    return Array.isArray(value) && value.length > this.mostItems;
  }

  /** What the rules of the keys make of the value at a place. */
  walk(place: Place): unknown {
    const { value, scope, key } = place;
    if (value === undefined) return this.node.paths && isField(scope) ? this.walkAbsent(place) : value;
    const { native } = this.bound;
    if (native) return native.check.test(value, nowhere) ? this.walkNative(native, place) : value;
    if (this.fits(value)) {
      const isMissized = Array.isArray(value) && (value.length > this.mostItems || value.length < this.leastItems);
      return isMissized ? value : this.run(value as Container, scope, key);
    }
    // A descriptor's validator may pass a value that has no keys. Its required fields still fail.
    if (!this.node.keys!.strict && !isContainer(value) && value !== null && value !== '' && this.isWalked(value))
      this.run({}, scope, key);
    return value;
  }

  run(value: Container, scope: Scope, key: Key): unknown {
    return this.walker().run(value, scope, key);
  }

  /** The scope of a value, for a rule that reads one of its keys before its turn. */
  open(scope: Scope, key: Key): Scope | undefined {
    const value = scope.given(key);
    if (value === undefined) return this.node.paths && this.absentWalker().open(this.standIn(scope), scope, key);
    return isPlainObject(value) && this.fits(value) ? this.walker().open(value, scope, key) : undefined;
  }

  /** Reports a value that has no keys for the rules to see, if it is one. */
  refuses(place: Place): boolean {
    const { node } = this;
    const { value, scope } = place;
    const isExcused = value === undefined ? isField(scope) : value === null && hasCall(node, 'nullable');
    if (isExcused || !node.keys!.strict || this.bound.native || (isContainer(value) && this.hasKeys(value)))
      return false;
    if (!scope.parent && isFormData(value)) place.fail('object', { fault: ['rules', 'form_data'] });
    else place.failAs(this.takesArray && isField(scope) ? 'array' : 'object');
    return true;
  }

  /** Whether a value meets the field's presence rules and its type, and has keys that the rules can see. */
  private fits(value: unknown): boolean {
    if (!isContainer(value) || !this.hasKeys(value)) return false;
    for (const { test } of this.guards) if (!test(value, nowhere)) return false;
    return true;
  }

  private hasKeys(value: Container): boolean {
    if (Array.isArray(value)) return this.takesArray;
    // `validate` reads getters, so it can follow a named key into a File.
    const isHidden = this.planner.validating && !this.node.keys!.rest ? hidesData : isOpaque;
    return (
      !isHidden(value) || (!this.node.keys!.strict && !stepsOf(this.node, 'descriptor').some(({ literal }) => literal))
    );
  }

  /** async-validator does not look into 0 or `false`, whose type has failed. Under `literal` there may be no type. */
  private isWalked(value: unknown): boolean {
    return !!value || stepsOf(this.node, 'descriptor').some(({ constraints }) => constraints.type === 'required');
  }

  private standIn(scope: Scope): Container {
    return this.mayBeCreated && scope.input !== MISSING ? {} : MISSING;
  }

  private walkAbsent({ scope, key, cleared }: Place): unknown {
    const standIn = this.standIn(scope);
    // A patch that clears an object has not left it out.
    const isCleared = cleared !== undefined && this.node.optional === 'patch';
    const output = (isCleared ? this.walker() : this.absentWalker()).run(standIn, scope, key);
    if (output === PENDING) return output;
    if (standIn === MISSING || !Object.keys(output as object).length) return;
    return this.bound.type === 'array' ? Object.assign([], output) : output;
  }

  private walkNative({ unpack, pack }: NativeType, place: Place): unknown {
    const items = this.run(unpack!(place.value as never) as unknown as Container, place.scope, place.key);
    const packed = items === PENDING ? items : pack!(items as never);
    if (!packed) place.failAs('invalid');
    return packed ?? place.value;
  }
}
