<script lang="ts" generics="Part extends object">
  import { sameData } from '../../src-shared/core/same-data';
  import Select from '../common/Select.svelte';
  import { library } from '../state/library.svelte';

  interface Props {
    /** Each is the fields that choosing it copies. */
    choices: readonly (readonly [part: Part, title: string])[];
    current: object;
    onchoose: (part: Part) => void;
  }
  let { choices, current, onchoose }: Props = $props();
  /** An item counts as chosen only while the copy still agrees with it. */
  const chosen = $derived(choices.find(([part]) => sameData({ ...current, ...part }, current))?.[0]);
  const none = $derived(library.error ? 'Not loaded' : choices.length > 0 ? 'Choose…' : 'None saved');
</script>

<Select
  label="From the library"
  options={chosen ? choices : [[undefined, none], ...choices]}
  value={chosen}
  onchange={(part) => part && onchoose(part)}
/>
