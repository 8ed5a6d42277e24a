import { requestSchemas, type Method, type Request } from '../../src-shared/api';
import { InputError } from '../../src-shared/core/errors';
import { parseBoundedJson } from '../../src-shared/core/json-size';
import { validate } from '../../src-shared/core/validate';

export interface CheckedRequest {
  method: Method;
  request: Request<Method>;
}

function isMethod(name: unknown): name is Method {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name);
}

export function checkRequest(method: unknown, request: unknown): CheckedRequest {
  if (!isMethod(method)) throw new InputError(`There is no request "${String(method)}".`);
  return { method, request: validate(requestSchemas[method], request) };
}

/** Throws a `SyntaxError` for bytes that are not JSON. */
export function readRequest(method: string, chunks: Uint8Array[]): CheckedRequest {
  return checkRequest(method, parseBoundedJson(new TextDecoder().decode(Buffer.concat(chunks))));
}
