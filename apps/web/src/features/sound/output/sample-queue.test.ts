import { expect, test } from 'vitest';
import { SampleQueue } from './sample-queue.ts';

const ramp = (from) => Float32Array.from({ length: 1024 }, (_, index) => from + index);
const chunk = (frame) => ({ frame, left: ramp(frame), right: ramp(-frame), silent: false });

function played(queue, from, blocks) {
  return Array.from({ length: blocks }, (_, block) => {
    const outputs = [new Float32Array(128), new Float32Array(128)];
    queue.fill(outputs, from + 128 * block);
    return [...outputs[0]];
  }).flat();
}

test('chunks come out sample for sample on their frames, across the edges of blocks', () => {
  const queue = new SampleQueue();
  for (const frame of [1, 1025]) expect(queue.add(chunk(frame), frame + 299, 0)).toMatchObject({ late: false });
  expect(played(queue, 0, 20)).toEqual([...Array(300).fill(0), ...ramp(1), ...ramp(1025), ...Array(212).fill(0)]);
});

test('a late chunk is reported and keeps its time, and a flush fades out what waits', () => {
  const queue = new SampleQueue();
  expect(queue.add(chunk(0), 0, 256)).toMatchObject({ late: true });
  expect(played(queue, 256, 1)[0]).toBe(256);
  queue.flush(384);
  const tail = played(queue, 384, 4);
  expect([tail[0], tail[128], Math.max(...tail.slice(256))]).toEqual([384, 512 / 2, 0]);
});
