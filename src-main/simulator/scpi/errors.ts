const ERROR_TEXTS = {
  [-104]: 'Data type error',
  [-109]: 'Missing parameter',
  [-113]: 'Undefined header',
  [-114]: 'Header suffix out of range',
  [-131]: 'Invalid suffix',
  [-221]: 'Settings conflict',
  [-222]: 'Data out of range',
  [-224]: 'Illegal parameter value',
  [-350]: 'Queue overflow',
} as const;

/** Thrown by a command that would wait for ever. Nothing more of its message is carried out or answered. */
export class Unanswered extends Error {}

/** Thrown by a command to put an entry in the error queue. */
export class ScpiError extends Error {
  constructor(readonly code: keyof typeof ERROR_TEXTS) {
    super(ERROR_TEXTS[code]);
  }
}
