<script lang="ts">
  import { workspace } from '../state/workspace.svelte';
</script>

<label title="After the sweep, repeat up to three points with more attenuation, to measure the receiver’s compression">
  <input
    type="checkbox"
    checked={workspace.setup.linearity === true}
    onchange={({ currentTarget }) => workspace.update({ linearity: currentTarget.checked || undefined })}
  />
  Check linearity
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    margin-top: 6px;
  }
</style>
