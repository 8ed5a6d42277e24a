import { spawn } from 'node:child_process';
import { ECHO_MS, ENDING_SIGNALS, SUSPENDING_SIGNALS, statusAfter, suspend } from './signals.js';

/**
 * Starts the process that owns the 28 V, passes every signal on to it, and stays until it has gone. A Node child gets
 * a channel, which closes if this process is killed outright, and on which the child says when it has suspended.
 */
export function launch(command, args, { cwd, isNode = true } = {}) {
  const child = spawn(command, args, { cwd, stdio: ['inherit', 'inherit', 'inherit', ...(isNode ? ['ipc'] : [])] });
  for (const signal of ENDING_SIGNALS) {
    process.on(signal, () => {
      // On Windows the console tells the child itself, and `kill` would end it with the source still on.
      if (process.platform !== 'win32') child.kill(signal);
      else if (child.connected) child.send({ signal }, () => {});
    });
  }
  const follow = () =>
    setTimeout(() => {
      suspend();
      child.kill('SIGCONT');
    }, ECHO_MS);
  for (const signal of SUSPENDING_SIGNALS) {
    process.on(signal, () => {
      child.kill(signal);
      if (!isNode) follow();
    });
  }
  child.on('message', ({ suspended }) => suspended && follow());
  child.on('exit', (status, signal) => process.exit(status ?? statusAfter(signal)));
}
