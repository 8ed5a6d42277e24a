<script lang="ts">
  import { warningText } from '../../../src-shared/core/warnings';
  import type { Terrain, Terrestrial } from '../../../src-shared/design/link/terrestrial/schema';
  import { InputError } from '../../../src-shared/core/errors';
  import { MAX_FILE_BYTES } from '../../../src-shared/formats/rows';
  import { readTerrainFile } from '../../../src-shared/formats/terrain-file';
  import Button from '../../common/Button.svelte';
  import Field from '../../common/Field.svelte';
  import { Task } from '../../state/task.svelte';
  import { LENGTH_UNITS, lengths } from '../form/lengths.svelte';
  import { form } from './link-draft';

  let { path }: { path: Terrestrial } = $props();
  const task = new Task<void>();
  let fileInput: HTMLInputElement;
  let warnings = $state.raw<string[]>([]);
  const far = $derived(LENGTH_UNITS.distance[lengths.units]);
  const high = $derived(LENGTH_UNITS.size[lengths.units]);
  const heading = $derived(`Distance (${far.unit}), Elevation (${high.unit})`);
  const terrain = $derived(path.terrain);
  const short = (value: number) => Number(value.toPrecision(7));
  // Typing overrides this until the terrain changes.
  let text = $derived(
    terrain
      ? [
          heading,
          ...terrain.points.map((at) => `${short(at.distanceM / far.metres)}, ${short(at.elevationM / high.metres)}`),
        ].join('\n')
      : '',
  );

  /** The terrain takes over from a typed distance, and hands it back when it goes. */
  function put(next: Terrain | undefined) {
    const distanceM = next || path.transmitterSite ? undefined : (path.distanceM ?? terrain?.points.at(-1)?.distanceM);
    form.change({ 'path.terrestrial.terrain': next, 'path.terrestrial.distanceM': distanceM });
  }

  async function read(source: string, bytes: Uint8Array, name?: string) {
    const file = await readTerrainFile(source, bytes);
    put({ name, points: file.points });
    warnings = file.warnings.map(warningText);
  }

  async function takeText() {
    warnings = [];
    if (!text.trim()) return put(undefined);
    if (/^\s*[-+.\d]/.test(text))
      text = `${heading}\n${text.trim().replace(/^(\S+?)[ \t]+(?=[-\d])/gm, (_, first: string) => `${first.replace(/,$/, '')}, `)}`;
    await read('Profile', new TextEncoder().encode(text));
  }

  async function takeFile() {
    const file = fileInput.files?.[0];
    fileInput.value = '';
    if (!file) return;
    if (file.size > MAX_FILE_BYTES)
      throw new InputError(`${file.name}: the file is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
    await read(file.name, new Uint8Array(await file.arrayBuffer()), file.name);
  }
</script>

<Field label="Profile, from the transmitter and above sea level" error={task.error}>
  {#snippet children(control)}
    <textarea
      {...control}
      class="code"
      rows="6"
      spellcheck="false"
      placeholder={`${heading}\n0, 120\n4.5, 180\n10, 95`}
      bind:value={text}
      onchange={() => void task.run(takeText)}></textarea>
  {/snippet}
</Field>
<div class="row">
  <Button variant="link" onclick={() => fileInput.click()}>Import terrain</Button>
  <span class="muted">
    {terrain ? `${terrain.points.length} points` : 'Level ground while it is empty.'}
    {warnings.join(' ')}
  </span>
  <input bind:this={fileInput} type="file" aria-label="Terrain file" hidden onchange={() => void task.run(takeFile)} />
</div>
