/* eslint-disable @typescript-eslint/no-unused-vars -- schemas are made for their types */
import { FieldApi, FormApi } from '@tanstack/form-core';
import { initTRPC, type inferRouterInputs } from '@trpc/server';
import { type } from 'arktype';
import * as valibot from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../../src/builder.js';
import Schema, { zodRule, type Infer, type InferInput } from '../../../src/index.js';

test('tRPC and TanStack Form read its types', () => {
  const t = initTRPC.create();
  const router = t.router({
    byId: t.procedure.input(v.uuid()).query(({ input }) => expectTypeOf(input).toEqualTypeOf<string>()),
    size: t.procedure
      .input(v.string().transform((value) => value.length))
      .query(({ input }) => expectTypeOf(input).toEqualTypeOf<number>()),
  });
  expectTypeOf<inferRouterInputs<typeof router>['size']>().toEqualTypeOf<string>();
  const form = new FormApi({ defaultValues: { email: '', age: 0 } });
  new FieldApi({ form, name: 'email', validators: { onChange: v.email() } });
  // @ts-expect-error: that field holds a number
  new FieldApi({ form, name: 'age', validators: { onChange: v.email() } });
});

test('Standard Schemas and zodRule', () => {
  const length = z.string().transform((text) => text.length);
  const schema = new Schema({
    a: length,
    b: valibot.optional(valibot.boolean()),
    c: type('string'),
    d: zodRule(length, (issue, path) => `${path}: ${issue.message}`),
    e: ['required|string', length],
    f: z.any(),
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: number;
    b?: boolean;
    c: string;
    d: number;
    e: number;
    f?: unknown;
  }>();
  expectTypeOf<Pick<InferInput<typeof schema>, 'a' | 'd' | 'e'>>().toEqualTypeOf<{ a: string; d: string; e: string }>();
});
