import { win32 } from 'node:path';
import { promisify } from 'node:util';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';

/** Names the library in place of the usual ones. A set-up cannot, because loading a library runs its code. */
const LIBRARY_VARIABLE = 'NOISEBENCH_VISA_LIBRARY';

/** koffi gives a call on a worker thread 128 KiB, where a vendor's library may count on a whole thread's stack. */
const STACK_BYTES = 2 ** 21;

/** A place for the library to put one ViUInt32. */
export type Out = [number];

/** The functions of VPP-4.3.2 that are used. Each runs on a worker thread, and gives a ViStatus. */
export interface VisaLibrary {
  viOpenDefaultRM(manager: Out): Promise<number>;
  viFindRsrc(manager: number, pattern: string, list: Out, count: Out, name: Buffer): Promise<number>;
  viFindNext(list: number, name: Buffer): Promise<number>;
  viOpen(manager: number, name: string, mode: number, timeoutMs: number, session: Out): Promise<number>;
  viClose(object: number): Promise<number>;
  viSetAttribute(object: number, attribute: number, value: number): Promise<number>;
  viWrite(session: number, bytes: Buffer, count: number, written: Out): Promise<number>;
  viRead(session: number, bytes: Buffer, count: number, read: Out): Promise<number>;
}

const OUT = '_Out_ uint32_t *';
const PARAMETERS: Record<keyof VisaLibrary, string[]> = {
  viOpenDefaultRM: [OUT],
  viFindRsrc: ['uint32_t', 'const char *', OUT, OUT, 'uint8_t *'],
  viFindNext: ['uint32_t', 'uint8_t *'],
  viOpen: ['uint32_t', 'const char *', 'uint32_t', 'uint32_t', OUT],
  viClose: ['uint32_t'],
  // ViAttrState is as wide as a pointer.
  viSetAttribute: ['uint32_t', 'uint32_t', 'uintptr_t'],
  viWrite: ['uint32_t', 'const uint8_t *', 'uint32_t', OUT],
  viRead: ['uint32_t', 'uint8_t *', 'uint32_t', OUT],
};

/** Kept for good, because unloading a library under a call in progress would crash. */
const loaded = new Map<string, VisaLibrary>();
let importing: Promise<typeof import('koffi')> | undefined;

/** Loads the VISA library that is installed. `otherwise` is the advice for a user who would sooner do without one. */
export async function loadVisa(otherwise: string): Promise<VisaLibrary> {
  const koffi = await (importing ??= importKoffi());
  const named = process.env[LIBRARY_VARIABLE];
  for (const path of named ? [named] : usualPaths()) {
    try {
      const library = loaded.get(path) ?? bind(koffi.load(path));
      loaded.set(path, library);
      return library;
    } catch (error) {
      if (named) {
        throw new InstrumentError(
          `${LIBRARY_VARIABLE} names ${named}, which is no usable VISA library: ${messageOf(error)}`,
        );
      }
    }
  }
  throw new InstrumentError(
    `no VISA library for ${process.arch} programs was found. Install NI-VISA, Keysight IO Libraries Suite or R&S VISA, ` +
      `and for a GPIB card its maker’s driver. If yours is in an unusual place, give its path in ${LIBRARY_VARIABLE}. ${otherwise}`,
  );
}

async function importKoffi(): Promise<typeof import('koffi')> {
  const koffi = await import('koffi').catch((error) => {
    throw new InstrumentError(`this copy of NoiseBench cannot call VISA on ${process.arch}: ${messageOf(error)}`);
  });
  koffi.config({ async_stack_size: STACK_BYTES, resident_async_pools: 2 });
  return koffi;
}

function usualPaths(): string[] {
  switch (process.platform) {
    case 'win32':
      // By full path, because Windows would also look for a bare name in the working folder.
      return ['visa64.dll', 'visa32.dll'].map((name) =>
        win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name),
      );
    case 'darwin':
      return [
        '/Library/Frameworks/VISA.framework/VISA',
        '/Library/Frameworks/RsVisa.framework/RsVisa',
        '/Library/Frameworks/RsVisa.framework/Versions/Current/RsVisa/librsvisa.dylib',
      ];
    default:
      return ['libvisa.so', 'libvisa.so.0', 'libiovisa.so', 'librsvisa.so'];
  }
}

function bind(library: ReturnType<typeof import('koffi').load>): VisaLibrary {
  const functions = Object.entries(PARAMETERS).map(([name, parameters]) => {
    // Only 32-bit Windows heeds the calling convention.
    const declared = library.func(`int32_t __stdcall ${name}(${parameters.join(', ')})`);
    return [name, promisify(declared.async)];
  });
  return Object.fromEntries(functions) as VisaLibrary;
}
