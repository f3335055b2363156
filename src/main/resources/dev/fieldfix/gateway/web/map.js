// The map. Leaflet pans, zooms and holds the floor plan; the scene is one canvas, which keeps a
// thousand nodes smooth and cannot take a name for markup.

/** The 95% point of chi-squared with two degrees of freedom. */
const CHI2_95 = 5.991;
const TOUCH_PIXELS = 24;
const LONGEST_LABEL = 22;
const PIXELS_A_LABEL = 5000;
const TURN = 2 * Math.PI;

/** Returns a fix's 95% ellipse: its half-axes in metres, and its angle from the x axis. */
export function ellipseOf(fix) {
  const mean = (fix.cov_xx + fix.cov_yy) / 2;
  const spread = Math.hypot((fix.cov_xx - fix.cov_yy) / 2, fix.cov_xy);
  return {
    major: Math.sqrt(CHI2_95 * (mean + spread)),
    minor: Math.sqrt(CHI2_95 * Math.max(0, mean - spread)),
    angle: Math.atan2(2 * fix.cov_xy, fix.cov_xx - fix.cov_yy) / 2,
  };
}

export const kindOf = (fix) => (fix.detected ? 'source' : fix.status);
const placeOf = (fix) => (fix.x === null ? fix.last_seen : fix);

export class SiteMap {
  #layers = { trails: true, ellipses: true, links: true, labels: true, plan: true };
  #scene = null;
  #plan = null;
  #steered = false;
  #fitted = false;
  #map;
  #canvas;
  #pen;
  #colours;
  #origin;
  #scale;

  constructor(container, onSelect) {
    this.#map = L.map(container, {
      crs: L.CRS.Simple, minZoom: -12, maxZoom: 11, zoomSnap: 0, zoomAnimation: false,
      wheelPxPerZoomLevel: 90, attributionControl: false,
    }).setView([5, 5], 5);
    this.#canvas = L.DomUtil.create('canvas', 'scene', container);
    this.#pen = this.#canvas.getContext('2d');
    this.#map.on('move zoom resize', () => this.#paint());
    this.#map.on('resize', () => this.#steered || this.fit());
    this.#map.on('click', (event) => onSelect(this.#nearest(event.containerPoint)));
    for (const gesture of ['pointerdown', 'wheel', 'keydown']) {
      container.addEventListener(gesture, () => { this.#steered = true; }, { capture: true, passive: true });
    }
  }

  show(scene) {
    this.#scene = scene;
    const area = scene.site.floor_plan;
    if (area && !this.#plan) {
      this.#plan = L.imageOverlay('floor-plan', [[area[1], area[0]], [area[3], area[2]]], { opacity: 0.7 });
      this.#plan.addTo(this.#map);
    }
    // Until the user takes over, the view grows to hold everything.
    const view = this.#map.getBounds();
    if (!this.#steered && (!this.#fitted || this.#corners().some((c) => !view.contains(c)))) this.fit();
    this.#paint();
  }

  fit() {
    const corners = this.#corners();
    this.#steered = false;
    if (corners.length === 0) return;
    this.#fitted = true;
    const bounds = L.latLngBounds(corners);
    const { lat, lng } = bounds.getCenter();
    bounds.extend([[lat - 2, lng - 2], [lat + 2, lng + 2]]);
    this.#map.fitBounds(bounds, { paddingTopLeft: [50, 64], paddingBottomRight: [44, 36], animate: false });
  }

  /** Brings a node into view. */
  reveal(id) {
    const fix = this.#scene?.fixes.find((f) => f.node === id);
    const place = fix && placeOf(fix);
    if (place) this.#map.panInside([place.y, place.x], { padding: [40, 40] });
  }

  setLayer(name, shown) {
    this.#layers[name] = shown;
    this.#plan?.setOpacity(this.#layers.plan ? 0.7 : 0);
    this.#paint();
  }

  #corners() {
    const { site, fixes } = this.#scene ?? { site: { anchors: [] }, fixes: [] };
    const corners = [...site.anchors, ...fixes.filter((f) => f.x !== null)].map((p) => [p.y, p.x]);
    const area = site.floor_plan;
    return area ? [...corners, [area[1], area[0]], [area[3], area[2]]] : corners;
  }

  #nearest(point) {
    let best = { id: null, pixels: TOUCH_PIXELS };
    for (const fix of this.#scene?.fixes.filter(placeOf) ?? []) {
      const pixels = point.distanceTo(this.#pixel(placeOf(fix)));
      if (pixels < best.pixels) best = { id: fix.node, pixels };
    }
    return best.id;
  }

  #pixel(place) {
    return [this.#origin.x + place.x * this.#scale, this.#origin.y - place.y * this.#scale];
  }

  #paint() {
    const size = this.#map.getSize();
    this.#canvas.width = size.x * devicePixelRatio;
    this.#canvas.height = size.y * devicePixelRatio;
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    this.#pen.lineJoin = 'round';
    this.#origin = this.#map.latLngToContainerPoint([0, 0]);
    this.#scale = 2 ** this.#map.getZoom();
    const style = getComputedStyle(this.#canvas);
    const names = ['ground', 'grid', 'text', 'muted', 'anchor', 'link', 'ok', 'coasting', 'ambiguous', 'lost', 'source'];
    this.#colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    this.#grid(size);
    if (!this.#scene) return;
    const { site, fixes, trails } = this.#scene;
    const placed = fixes.filter((fix) => fix.x !== null);
    if (this.#layers.links) this.#links(placed);
    if (this.#layers.trails) placed.forEach((fix) => this.#trail(fix, trails.get(fix.node) ?? []));
    if (this.#layers.ellipses) placed.forEach((fix) => this.#ellipse(fix));
    fixes.filter(placeOf).forEach((fix) => this.#node(fix));
    site.anchors.forEach((anchor) => this.#anchor(anchor));
    if (this.#layers.labels) this.#labels(size);
  }

  #line(points, colour, width, alpha = 1) {
    const pen = this.#pen;
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha });
    pen.beginPath();
    points.forEach((point) => pen.lineTo(...point));
    pen.stroke();
    pen.globalAlpha = 1;
  }

  #grid(size) {
    const view = this.#map.getBounds();
    const widest = Math.max(...view.toBBoxString().split(',').map(Math.abs));
    const least = (widest > 1e4 ? 100 : 64) / this.#scale;
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * [1, 2, 5, 10].find((factor) => decade * factor >= least);
    const label = (metres) => `${+metres.toFixed(2)} m`;
    Object.assign(this.#pen, { font: '11px system-ui, sans-serif', fillStyle: this.#colours.muted });
    for (let i = Math.ceil(view.getWest() / step); i * step < view.getEast(); i++) {
      const x = Math.round(this.#pixel({ x: i * step, y: 0 })[0]) + 0.5;
      this.#line([[x, 0], [x, size.y]], this.#colours.grid, 1);
      this.#pen.fillText(label(i * step), x + 4, size.y - 5);
    }
    for (let i = Math.ceil(view.getSouth() / step); i * step < view.getNorth(); i++) {
      const y = Math.round(this.#pixel({ x: 0, y: i * step })[1]) + 0.5;
      this.#line([[0, y], [size.x, y]], this.#colours.grid, 1);
      if (y > 95 && y < size.y - 16) this.#pen.fillText(label(i * step), 5, y - 4);
    }
  }

  #links(placed) {
    const { site, links, selected } = this.#scene;
    const places = new Map([...placed.map((f) => [f.node, f]), ...site.anchors.map((a) => [a.id, a])]);
    for (const { from, to } of links.filter((link) => places.has(link.from) && places.has(link.to))) {
      const ends = [this.#pixel(places.get(from)), this.#pixel(places.get(to))];
      const chosen = from === selected || to === selected;
      this.#line(ends, chosen ? this.#colours.anchor : this.#colours.link, 1, chosen ? 0.7 : 0.45);
    }
  }

  /** Draws a trail in a few pieces, the older ones fainter. */
  #trail(fix, trail) {
    const pieces = 5;
    const points = trail.map((place) => this.#pixel(place));
    const length = Math.ceil(points.length / pieces);
    for (let i = 0; i < pieces; i++) {
      const piece = points.slice(i * length, (i + 1) * length + 1);
      this.#line(piece, this.#colours[kindOf(fix)], 2, 0.12 + (0.6 * i) / pieces);
    }
  }

  #ellipse(fix) {
    const { major, minor, angle } = ellipseOf(fix);
    const pen = this.#pen;
    const colour = this.#colours[kindOf(fix)];
    pen.beginPath();
    pen.ellipse(...this.#pixel(fix), major * this.#scale, minor * this.#scale, -angle, 0, TURN);
    Object.assign(pen, { fillStyle: colour, strokeStyle: colour, lineWidth: 1, globalAlpha: 0.13 });
    pen.fill();
    pen.globalAlpha = 0.7;
    pen.setLineDash(fix.status === 'ok' ? [] : [5, 4]);
    pen.stroke();
    pen.setLineDash([]);
    pen.globalAlpha = 1;
  }

  #disc([x, y], radius, fill, stroke) {
    const pen = this.#pen;
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1.5 });
    pen.beginPath();
    pen.arc(x, y, radius, 0, TURN);
    pen.fill();
    pen.stroke();
  }

  #node(fix) {
    const at = this.#pixel(placeOf(fix));
    const colour = this.#colours[kindOf(fix)];
    const radius = this.#scene.fixes.length > 200 ? 3.5 : 6;
    if (fix.node === this.#scene.selected) this.#disc(at, 15, 'transparent', this.#colours.text);
    if (fix.detected) this.#disc(at, 10, 'transparent', colour);
    if (fix.x === null) this.#disc(at, radius - 1, this.#colours.ground, colour);
    else this.#disc(at, radius, colour, this.#colours.ground);
    if (fix.warnings?.length) this.#disc([at[0] - 6, at[1] - 6], 3.5, this.#colours.coasting, this.#colours.ground);
  }

  #anchor(anchor) {
    const [x, y] = this.#pixel(anchor);
    this.#line([[x, y - 8], [x + 7.5, y + 5], [x - 7.5, y + 5], [x, y - 8]], this.#colours.ground, 2);
    this.#pen.fillStyle = this.#colours.anchor;
    this.#pen.fill();
  }

  /** Names what there is room for, the selected node first. */
  #labels(size) {
    const { site, fixes, selected } = this.#scene;
    const anchors = new Set(site.anchors.map((anchor) => anchor.id));
    const rank = (fix) => (fix.node === selected ? 2 : fix.detected ? 1 : 0);
    const view = this.#map.getBounds();
    const inView = fixes.filter((fix) => placeOf(fix) && view.contains([placeOf(fix).y, placeOf(fix).x]));
    // In a crowd the names would hide the nodes, so they wait for a closer look.
    const crowded = inView.length > (size.x * size.y) / PIXELS_A_LABEL;
    const nodes = inView.filter((fix) => !anchors.has(fix.node) && (!crowded || rank(fix) > 0))
      .sort((a, b) => rank(b) - rank(a));
    const labels = [
      ...nodes.map((fix) => [fix.node, placeOf(fix), fix.x === null ? 'muted' : 'text']),
      ...site.anchors.map((anchor) => [anchor.id, anchor, 'muted']),
    ];
    const pen = this.#pen;
    const taken = [];
    Object.assign(pen, { font: '600 12px system-ui, sans-serif', strokeStyle: this.#colours.ground, lineWidth: 3 });
    for (const [name, place, colour] of labels) {
      const text = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
      const [x, y] = this.#pixel(place);
      if (x < 0 || y < 0 || x > size.x || y > size.y) continue;
      const width = pen.measureText(text).width;
      const left = x + 12 + width < size.x ? x + 12 : x - 12 - width;
      if (taken.some((o) => Math.abs(o.y - y) < 14 && left < o.left + o.width + 6 && o.left < left + width + 6)) continue;
      taken.push({ left, y, width });
      pen.fillStyle = this.#colours[colour];
      pen.strokeText(text, left, y - 5);
      pen.fillText(text, left, y - 5);
    }
  }
}
