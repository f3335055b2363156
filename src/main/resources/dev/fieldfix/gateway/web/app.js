// Joins the event stream, the playback, the map and the list.
import { SiteMap } from './map.js';
import { Panel } from './panel.js';
import { Playback, TRAIL_SECONDS } from './playback.js';

const element = (id) => document.getElementById(id);
const SILENCE_MS = 8000;

// The gateway has put the token in a cookie, so it need not stay in the address bar.
history.replaceState(null, '', location.pathname);

const live = { site: { anchors: [], links: [], nodes: [], warnings: [] }, fixes: [], trails: new Map() };
let selected = null;
let stream = null;
let streamEvery = 0;
let heardMs = Date.now();
let connected = false;
let drawing = false;

const map = new SiteMap(element('map'), select);
const panel = new Panel(select, draw);
const playback = new Playback(draw);

function select(id) {
  selected = id === selected ? null : id;
  map.reveal(selected);
  draw();
}

function draw() {
  if (drawing) return;
  drawing = true;
  requestAnimationFrame(() => {
    drawing = false;
    const past = playback.scene();
    const scene = { ...live, links: live.site.links, ...past, selected };
    map.show(scene);
    panel.show(scene);
    const [text, kind] = !connected ? ['no connection', 'source'] : past ? ['history', 'ambiguous'] : ['live', 'ok'];
    element('connection').textContent = text;
    element('connection').dataset.kind = kind;
  });
}

function onLatest(fixes) {
  live.fixes = fixes;
  const trails = new Map();
  for (const fix of fixes.filter((f) => f.x !== null)) {
    const trail = (live.trails.get(fix.node) ?? []).filter((p) => p.time > fix.time - TRAIL_SECONDS);
    if (trail.at(-1)?.time !== fix.time) trail.push({ time: fix.time, x: fix.x, y: fix.y });
    trails.set(fix.node, trail);
  }
  live.trails = trails;
  // A large site is refreshed less often, to spare a phone and its network.
  const every = fixes.length > 500 ? 1 : fixes.length > 100 ? 0.5 : 0.2;
  if (every > streamEvery) connect(every);
}

function onSite(site) {
  live.site = site;
  element('gateway').textContent = site.gateway;
  document.querySelector('[data-layer="plan"]').hidden = !site.floor_plan;
  playback.follow(site.time, site.nodes.length);
}

function connect(every) {
  stream?.close();
  streamEvery = every;
  heardMs = Date.now();
  stream = new EventSource(`api/events?every=${every}`);
  for (const [name, handle] of [['site', onSite], ['latest', onLatest]]) {
    stream.addEventListener(name, (event) => {
      connected = true;
      heardMs = Date.now();
      handle(JSON.parse(event.data));
      draw();
    });
  }
  stream.onerror = () => {
    connected = false;
    draw();
  };
}

// A stream can die without an error, as when a phone leaves the network.
setInterval(() => {
  if (Date.now() - heardMs > SILENCE_MS) {
    connected = false;
    connect(streamEvery);
    draw();
  }
}, 1000);

element('fit').onclick = () => map.fit();
for (const button of document.querySelectorAll('[data-layer]')) {
  button.onclick = () => {
    const shown = button.getAttribute('aria-pressed') !== 'true';
    button.setAttribute('aria-pressed', shown);
    map.setLayer(button.dataset.layer, shown);
  };
}
connect(0.2);
