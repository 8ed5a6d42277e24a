import type { z } from 'zod';
import type { Draft } from '../draft.svelte';
import { edited } from './edit';
import type { Form } from './fields';

export function formOf<Study extends { name?: string }>(draft: Draft<Study>, schema: z.ZodType<Study>): Form<Study> {
  return {
    schema,
    get study() {
      return draft.study;
    },
    change: (changes) => draft.replace(edited(schema, draft.study, changes)),
  };
}
