/** A value's fields and their types. An array's shape is that of all its items together, and a null fits any type. */
export function shapeOf(value) {
  if (Array.isArray(value)) return [value.map(shapeOf).reduce(merged, null)];
  if (value === null || value === undefined) return null;
  if (typeof value !== 'object') return typeof value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, shapeOf(field)]));
}

function merged(first, second) {
  if (first === null || second === null) return first ?? second;
  if (Array.isArray(first) && Array.isArray(second)) return [merged(first[0], second[0])];
  if (typeof first !== 'object' || typeof second !== 'object') return first;
  const names = new Set([...Object.keys(first), ...Object.keys(second)]);
  return Object.fromEntries([...names].map((name) => [name, merged(first[name] ?? null, second[name] ?? null)]));
}

/** Each way in which `now` breaks what was recorded. It may add fields, and list items after those recorded. */
export function breaches(recorded, now, path = '') {
  const breach = [`${path}: was ${JSON.stringify(recorded)}, is ${JSON.stringify(now)}`.slice(0, 300)];
  if (recorded === null) return now === undefined ? breach : [];
  if (typeof recorded === 'number')
    return Math.abs(now - recorded) <= 1e-9 * Math.abs(recorded) && now !== null ? [] : breach;
  if (typeof recorded !== 'object') return recorded === now ? [] : breach;
  if (typeof now !== 'object' || now === null || Array.isArray(now) !== Array.isArray(recorded)) return breach;
  return Object.entries(recorded).flatMap(([name, field]) => breaches(field, now[name], `${path}.${name}`));
}

/** A list as an object, so that later releases may add to it anywhere. */
export function setOf(names) {
  return Object.fromEntries(names.map((name) => [name, true]));
}
