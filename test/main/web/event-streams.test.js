import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EventStreams } from '../../../src-main/web/event-streams';

function host() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const service = { stop: vi.fn(), subscribe: (listener) => ((service.emit = listener), () => undefined) };
  const streams = new EventStreams(service);
  function open() {
    const page = Object.assign(new EventEmitter(), {
      writableLength: 0,
      write: vi.fn(),
      writeHead: () => page,
      destroy: () => page.emit('close'),
    });
    streams.add(page);
    return page;
  }
  return { service, open };
}

test('the bench stops three seconds after the last page has gone, and not while one is left', () => {
  const { service, open } = host();
  const [first, second] = [open(), open()];
  first.destroy();
  vi.advanceTimersByTime(60_000);
  second.destroy();
  vi.advanceTimersByTime(2999);
  expect(service.stop).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(service.stop).toHaveBeenCalledOnce();
});

test('a page that comes back in time keeps its run', () => {
  const { service, open } = host();
  open().destroy();
  vi.advanceTimersByTime(2000);
  open();
  vi.advanceTimersByTime(60_000);
  expect(service.stop).not.toHaveBeenCalled();
});

test('a page that has stopped reading is dropped, and the others still hear', () => {
  const { service, open } = host();
  const [stuck, reading] = [open(), open()];
  stuck.writableLength = 50_000_001;
  stuck.write.mockClear();
  service.emit({ type: 'bench' });
  expect(stuck.write).not.toHaveBeenCalled();
  expect(reading.write).toHaveBeenLastCalledWith('data: {"type":"bench"}\n\n');
  reading.destroy();
  vi.runAllTimers();
  expect(service.stop).toHaveBeenCalledOnce();
});
