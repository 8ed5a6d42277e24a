import { byId, nothing } from './common';

/** Something long that goes on beside the bench, such as an export or a merge. */
export interface Work {
  id: string;
  title: string;
  /** From 0 to 1. Null when the work cannot tell. */
  fraction: number | null;
}

export function describeWork({ title, fraction }: Pick<Work, 'title' | 'fraction'>): string {
  return fraction === null ? `${title}…` : `${title}: ${Math.floor(fraction * 100)} %.`;
}

export const workRequests = {
  'work.list': nothing,
  /** The request that began the work then fails with an `AbortError`, unless it was past undoing. */
  'work.stop': byId,
};

export interface WorkResponses {
  'work.list': Work[];
  'work.stop': null;
}

export type WorkEvent = { type: 'work'; work: Work[] };
