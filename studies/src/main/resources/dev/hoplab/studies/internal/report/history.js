/* exported Track, unpackFrames, linkQualities, Warp */
// The recorded run, unpacked so that any moment of it can be looked up.

// Values by key. Going forward applies changes; going back starts again from the beginning.
class Track {
  constructor(packed, size, initial) {
    Object.assign(this, { packed, initial, values: new Int32Array(size) });
    this.rewind();
  }

  rewind() {
    this.next = 0;
    this.micros = 0;
    this.values.forEach((value, key) => { this.values[key] = this.initial(key); });
  }

  // A value, and how many numbers it takes.
  read(at) {
    return [this.packed[at], 1];
  }

  at(time) {
    const micros = Math.round(time * 1e6);
    if (micros < this.micros) this.rewind();
    const { packed } = this;
    while (this.next < packed.length && this.micros + packed[this.next] <= micros) {
      const [value, length] = this.read(this.next + 2);
      this.micros += packed[this.next];
      this.values[packed[this.next + 1]] = value;
      this.next += 2 + length;
    }
    return this.values;
  }
}

// In percent: from the link's first end to its second, and back.
function linkQualities(packed) {
  return [Math.floor(packed / 101), packed % 101];
}

function unpackFrames(packed) {
  const frames = [];
  for (let i = 0, micros = 0; i < packed.length; i += 4) {
    micros += packed[i];
    frames.push({ time: micros / 1e6, from: packed[i + 1], to: packed[i + 2], type: packed[i + 3] });
  }
  return frames;
}

// Maps the scrubber's 0 to 1 onto time. A gap between frames gets room by the cube root of its
// length, so that both a burst of milliseconds and a wait of seconds can be seen.
class Warp {
  constructor(frames, end) {
    const times = [...new Set([0, ...frames.map((frame) => frame.time), Math.max(end, 1e-6)])];
    const room = d3.cumsum(times, (time, i) => (i ? Math.cbrt(time - times[i - 1]) : 0));
    this.scale = d3.scaleLinear(Array.from(room, (sum) => sum / room.at(-1)), times).clamp(true);
    this.steps = times.length;
  }

  timeAt(position) {
    return this.scale(position);
  }

  positionOf(time) {
    return this.scale.invert(time);
  }
}
