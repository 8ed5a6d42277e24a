import { randomInt, randomLcg } from 'd3-random';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Device, ServedDevice, ServedReply } from './device';
import { SOURCE_SUPPLY_V, type PhysicalBench } from './physics/bench';

type Reply = ServedReply | null;
type Role = 'receiver' | 'supply';

interface Occasion {
  device: Device;
  message: string;
  bench: PhysicalBench;
  lateMs: number;
  /** Whether this is the first message that the fault strikes. */
  isFirst: boolean;
  knob: string | undefined;
  randomBelow(limit: number): number;
}

/** Changes the bench, and lets the message through. */
function onBench(change: (bench: PhysicalBench) => void): (occasion: Occasion) => Promise<Reply> {
  return ({ bench, device, message }) => {
    change(bench);
    return device.handle(message);
  };
}

/** Lets the instrument act, and spoils its reply if it gives one. */
function onReply(
  spoil: (reply: Buffer, occasion: Occasion) => Reply | Promise<Reply>,
): (occasion: Occasion) => Promise<Reply> {
  return async (occasion) => {
    const reply = await occasion.device.handle(occasion.message);
    return reply && spoil(reply, occasion);
  };
}

const FAULTS = {
  'dropped-link': () => Promise.reject(new Error('The link is down.')),
  silence: () => Promise.resolve(null),
  'late-reply': onReply((reply, { lateMs }) => sleep(lateMs, reply)),
  fragments: onReply(async function* (reply, { randomBelow }) {
    for (let start = 0, end = 0; start < reply.length; start = end) {
      end += 1 + randomBelow(start < 8 ? 2 : reply.length);
      yield await sleep(1, reply.subarray(start, end));
    }
  }),
  garbage: onReply((_, { randomBelow }) =>
    Buffer.from([0x80 + randomBelow(128), ...Array.from({ length: randomBelow(200) }, () => randomBelow(256)), 0x0a]),
  ),
  'endless-reply': onReply(async function* () {
    for (;;) yield await sleep(1, Buffer.alloc(30_000, '-9.87e+01,'));
  }),
  'not-a-number': onReply((reply) => {
    if (reply[0] !== 0x23) return Buffer.from(reply.toString('latin1').replace(/^[^,;\n]*/, '9.91E37'), 'latin1');
    const block = Buffer.from(reply);
    block.writeFloatLE(9.91e37, 2 + Number(block.toString('latin1', 1, 2)));
    return block;
  }),
  // The line is corrupted on its way in, so the instrument queues an error and does not act.
  'instrument-error': ({ device }) => device.handle('XYZZY'),
  overload: onBench((bench) => {
    bench.surgeRatio = 1e7;
  }),
  'source-stuck-off': onBench((bench) => bench.stickSource(0)),
  'source-stuck-on': onBench((bench) => bench.stickSource(SOURCE_SUPPLY_V)),
  // At the usual 100 mA limit this leaves 20 V, at which the source still makes noise, but too little.
  'current-limit': onBench(({ model }) => {
    model.sourceLoadOhms = 200;
  }),
  // One setting changes once, whether or not the panel is locked. A supply has no knobs here.
  knob: ({ device, message, isFirst, knob, randomBelow }) => {
    const knobs = device.panel?.knobs ?? {};
    const names = Object.keys(knobs);
    if (isFirst && names.length > 0) knobs[knob ?? names[randomBelow(names.length)] ?? '']?.();
    return device.handle(message);
  },
} satisfies Record<string, (occasion: Occasion) => Promise<Reply>>;

export type FaultKind = keyof typeof FAULTS;
export const FAULT_KINDS = Object.keys(FAULTS) as FaultKind[];

export interface Fault {
  kind: FaultKind;
  role: Role;
  /** How many messages to that instrument pass first. */
  afterMessages: number;
  /** How many messages it strikes. A change to the bench itself lasts for good. */
  messages: number;
  /** The delay of a late reply. */
  lateMs?: number;
  /** Which of the panel's knobs is turned. By default, one at random. */
  knob?: string;
}

/** Spoils a simulated bench on cue. Give `wrap` to `startSimulator`. */
export class FaultInjector {
  readonly messageCount: Record<Role, number> = { receiver: 0, supply: 0 };
  private readonly randomBelow: Occasion['randomBelow'];
  private armed: (Fault & { firstMessage: number }) | null = null;

  constructor(seed: number) {
    const random = randomInt.source(randomLcg(seed));
    this.randomBelow = (limit) => random(limit)();
  }

  arm(fault: Fault): void {
    this.armed = { ...fault, firstMessage: this.messageCount[fault.role] + fault.afterMessages };
  }

  readonly wrap = (device: Device, role: Role, bench: PhysicalBench): ServedDevice => ({
    ...device,
    handle: (message) => {
      const fault = this.armed;
      const since = this.messageCount[role]++ - (fault?.firstMessage ?? 0);
      if (fault?.role !== role || since < 0 || since >= fault.messages) return device.handle(message);
      return FAULTS[fault.kind]({
        device,
        message,
        bench,
        lateMs: fault.lateMs ?? 6000,
        isFirst: since === 0,
        knob: fault.knob,
        randomBelow: this.randomBelow,
      });
    },
  });
}
