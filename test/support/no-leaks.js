// Node only prints a warning when listeners pile up. Thrown, it fails the run and shows who added the last one.
const LEAK = 'MaxListenersExceededWarning';

// Test files that share a worker each load this.
if (!process.listeners('warning').some(({ name }) => name === 'throwOnLeak')) {
  process.on('warning', function throwOnLeak(warning) {
    if (warning.name === LEAK) throw warning;
  });
}
