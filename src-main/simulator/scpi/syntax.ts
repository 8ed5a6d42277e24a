export interface MessageUnit {
  /** From the root, with a leading colon, unless it is a common command such as `*RST`. */
  header: string;
  isQuery: boolean;
  parameters: string[];
  text: string;
}

/** A semicolon ends a unit and a comma a parameter, except inside quotes. */
const UNIT = /(?:"[^"]*"|'[^']*'|[^;])+/g;
const PARAMETER = /(?:"[^"]*"|'[^']*'|[^,])+/g;

/** After a semicolon, a header goes on from the branch before it unless it starts with a colon. */
export function parseMessage(message: string): MessageUnit[] {
  let branch = ':';
  return partsOf(message, UNIT).map((text) => {
    const [written = ''] = text.split(/\s/, 1);
    const name = written.replace(/\?$/, '');
    const header = /^[:*]/.test(name) ? name : branch + name;
    if (!header.startsWith('*')) branch = header.slice(0, header.lastIndexOf(':') + 1);
    return { header, isQuery: name !== written, parameters: partsOf(text.slice(written.length), PARAMETER), text };
  });
}

function partsOf(text: string, pattern: RegExp): string[] {
  const parts = text.match(pattern) ?? [];
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

/**
 * Compiles a manual's notation, such as `[:SENSe]:FREQuency:CENTer`. Capitals are the short form and brackets are
 * optional. `<1>` allows the suffix 1, and `<n>` captures any suffix.
 */
export function compileNotation(notation: string): RegExp {
  const source = notation
    .replace('*', '\\*')
    .replaceAll('[', '(?:')
    .replaceAll(']', ')?')
    .replaceAll('<1>', '1?')
    .replaceAll('<n>', '(\\d+)?')
    .replace(/([A-Z]+)([a-z]+)/g, '$1(?:$2)?');
  return new RegExp(`^${source}$`, 'i');
}

export function shortForm(notation: string): string {
  return notation.replace(/[a-z]/g, '');
}
