import { checkOut } from '../../src-main/bench/checkout/checkout';
import { Session } from '../../src-main/bench/session';
import { neverStopped } from './transcript';

/** The recording is at hand, so a reply that is not there at once never comes. */
const TIMEOUT_SECONDS = 0.25;

/**
 * An instrument that answers each message as it did in the recording: in the same order, and then with its last
 * answer again. A driver may therefore change its order, but a message that the instrument never heard is noted.
 */
function replayed(name, { talksOnRequest, exchanges }, unheard) {
  const answers = Map.groupBy(exchanges, ([sent]) => sent);
  const next = (message) => {
    const queue = answers.get(message);
    if (!queue) return void (message !== null && unheard.add(message));
    return (queue.length > 1 ? queue.shift() : queue[0])[1];
  };
  let sink;
  let waiting = '';
  let hasTalked = false;
  const say = (text) => text && sink.data(Buffer.from(text, 'latin1'));
  return {
    name,
    reopenToClear: false,
    open: async (given) => void (sink = given),
    close: async () => {},
    setLines: async () => {},
    async write(bytes) {
      waiting = next(bytes.toString('latin1'));
      hasTalked = false;
      if (!talksOnRequest) say(waiting);
    },
    ...(talksOnRequest && {
      async requestReply() {
        const text = hasTalked ? next(null) : waiting;
        hasTalked ||= Boolean(text);
        say(text);
      },
    }),
  };
}

/** Runs today's drivers through a check-out against a transcript. */
export async function replayCheckout({ request, links }) {
  const unheard = new Set();
  const nothing = async () => {};
  const session = new Session({ signal: neverStopped, power: nothing, askToSwitch: nothing });
  session.connections.tap = (_, address) => replayed(address, links[address], unheard);
  const quick = (setup) => setup && { ...setup, timeoutSeconds: TIMEOUT_SECONDS };
  try {
    const checkout = await checkOut(
      session,
      { ...request, receiver: quick(request.receiver), sourceSwitch: quick(request.sourceSwitch) },
      { signal: neverStopped, progress: nothing, beforeToggle: nothing },
    );
    return { checkout, unheard: [...unheard] };
  } finally {
    await session.close();
  }
}
