// Plays the history back. It holds a stretch around the time shown, and fetches the next as needed.

export const TRAIL_SECONDS = 30;

/** How far back to look for a node's last fix. It covers the pace of a node on LoRa. */
const LOOK_BACK_SECONDS = 60;
const MOST_FIXES = 30000;
const FRAME_MS = 100;
const HOUR = 3600;
const element = (id) => document.getElementById(id);

async function getJson(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function localText(seconds) {
  const date = new Date(seconds * 1000);
  return new Date(date - date.getTimezoneOffset() * 60000).toISOString().slice(0, 19);
}

export class Playback {
  /** The time shown, in Unix seconds, or null while live. */
  #time = null;
  #now = 0;
  #oldest = null;
  #nodes = 1;
  #playing = true;
  #stretch = { from: 0, to: -1, tracks: new Map() };
  #loading = false;
  #problem = null;
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    element('timeline').oninput = ({ target }) => {
      const share = target.value / target.max;
      this.#go(this.#start() + share * (this.#now - this.#start()));
    };
    element('when').onchange = ({ target }) => target.value && this.#go(new Date(target.value) / 1000);
    element('live').onclick = () => this.#go(Infinity);
    element('play').onclick = () => {
      this.#playing = !this.#playing;
      this.#go(this.#time ?? this.#now - 1);
    };
    setInterval(() => {
      if (this.#time === null) return;
      const step = (element('speed').value * FRAME_MS) / 1000;
      if (this.#playing && this.#holds(this.#time)) this.#go(this.#time + step);
    }, FRAME_MS);
  }

  /** Takes the gateway's time, which a phone's may differ from. */
  follow(now, nodes) {
    const due = this.#oldest === null || Math.floor(now / 60) !== Math.floor(this.#now / 60);
    this.#now = now;
    this.#nodes = Math.max(1, nodes);
    if (due) getJson('api/history/span').then((span) => { this.#oldest = span.from; }, () => {});
    this.#controls();
    this.#load();
  }

  /** Returns what to draw instead of the present, or null while live. */
  scene() {
    if (this.#time === null) return null;
    const fixes = [];
    const trails = new Map();
    for (const [id, track] of this.#stretch.tracks) {
      const past = track.filter((fix) => fix.time <= this.#time && fix.time > this.#time - LOOK_BACK_SECONDS);
      const fix = past.at(-1);
      if (!fix || fix.detected === false) continue;
      const placed = past.filter((f) => f.x !== null);
      fixes.push({ ...fix, age: this.#time - fix.time, last_seen: placed.at(-1) });
      trails.set(id, placed.filter((f) => f.time > this.#time - TRAIL_SECONDS));
    }
    return { fixes, trails, links: [], problem: this.#problem };
  }

  #start() {
    return this.#oldest ?? this.#now;
  }

  #holds(time) {
    return time >= this.#stretch.from && time <= this.#stretch.to;
  }

  #go(time) {
    this.#time = time >= this.#now ? null : Math.max(time, this.#start());
    this.#playing ||= this.#time === null;
    this.#controls();
    this.#load();
    this.#onChange();
  }

  #controls() {
    const time = this.#time ?? this.#now;
    const timeline = element('timeline');
    const share = this.#time === null ? 1 : (time - this.#start()) / (this.#now - this.#start());
    timeline.value = share * timeline.max;
    if (document.activeElement !== element('when')) element('when').value = localText(time);
    element('play').textContent = this.#playing ? 'Pause' : 'Play';
    element('live').setAttribute('aria-pressed', this.#time === null);
    element('download').href = `api/history.csv?from=${(time - HOUR).toFixed(3)}&to=${time.toFixed(3)}`;
  }

  async #load() {
    if (this.#time === null || this.#loading || this.#holds(this.#time)) return;
    this.#loading = true;
    const from = this.#time;
    const ahead = 15 * element('speed').value;
    const to = Math.min(this.#now, from + ahead);
    const step = Math.max(0.1, (this.#nodes * (ahead + LOOK_BACK_SECONDS)) / MOST_FIXES);
    try {
      const query = `from=${Math.max(0, from - LOOK_BACK_SECONDS).toFixed(3)}&to=${to.toFixed(3)}&step=${step.toFixed(3)}`;
      const tracks = new Map();
      for (const fix of await getJson(`api/history?${query}`)) {
        if (!tracks.has(fix.node)) tracks.set(fix.node, []);
        tracks.get(fix.node).push(fix);
      }
      this.#stretch = { from, to, tracks };
      this.#problem = null;
    } catch (problem) {
      this.#problem = `The history did not load: ${problem.message}`;
    }
    this.#loading = false;
    this.#onChange();
    // The time may have been moved meanwhile.
    if (!this.#problem) this.#load();
  }
}
