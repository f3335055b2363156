// The list of nodes. Whatever comes from the site is set as text, never as markup.
import { ellipseOf, kindOf } from './map.js';

const MOST_ROWS = 200;
const ORDER = new Intl.Collator(undefined, { numeric: true });
const element = (id) => document.getElementById(id);

function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

function ageText(seconds) {
  if (seconds < 10) return `${seconds.toFixed(1)} s ago`;
  if (seconds < 120) return `${Math.round(seconds)} s ago`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min ago` : `${Math.round(seconds / 3600)} h ago`;
}

function placeText(fix) {
  const numbers = (place) => [place.x, place.y, place.z].filter(Number.isFinite).map((v) => v.toFixed(2)).join(', ');
  if (fix.x === null) return fix.last_seen ? `last at ${numbers(fix.last_seen)}` : 'no position';
  const { major } = ellipseOf(fix);
  return `${numbers(fix)} ± ${major.toFixed(major < 10 ? 2 : 0)} m`;
}

function moreText(fix, site) {
  const counts = site.nodes.find((node) => node.node === fix.node);
  return [
    fix.vx !== null && `${Math.hypot(fix.vx, fix.vy).toFixed(2)} m/s`,
    counts?.used !== undefined && `${counts.used} ranges used, ${counts.rejected} rejected`,
    `heard by ${fix.gateway}`,
  ].filter(Boolean).join(' · ');
}

export class Panel {
  #rows = new Map();
  #onSelect;
  #selected = null;

  constructor(onSelect, onSearch) {
    this.#onSelect = onSelect;
    element('search').oninput = onSearch;
  }

  show({ site, fixes, selected, problem }) {
    this.#alerts(problem ? [problem, ...site.warnings] : site.warnings);
    const wanted = element('search').value.toLowerCase();
    const matching = fixes.filter((fix) => fix.node.toLowerCase().includes(wanted));
    // The order is steady, so that a row stays under the finger. A long list keeps what matters.
    const urgency = (fix) => (fix.node === selected || fix.detected ? 2 : fix.warnings?.length || fix.status !== 'ok' ? 1 : 0);
    const shown = matching.sort((a, b) => urgency(b) - urgency(a)).slice(0, MOST_ROWS)
      .sort((a, b) => !!b.detected - !!a.detected || ORDER.compare(a.node, b.node));
    this.#summary(fixes, matching.length - shown.length);
    const rows = new Map(shown.map((fix) => [fix.node, this.#row(fix, site, selected)]));
    const list = element('nodes');
    this.#rows.forEach((row, id) => rows.has(id) || row.remove());
    [...rows.values()].forEach((row, i) => list.children[i] === row || list.insertBefore(row, list.children[i]));
    this.#rows = rows;
    if (selected !== this.#selected) rows.get(selected)?.scrollIntoView({ block: 'nearest' });
    this.#selected = selected;
  }

  #alerts(texts) {
    const list = element('alerts');
    while (list.children.length > texts.length) list.lastChild.remove();
    texts.forEach((text, i) => setText(list.children[i] ?? list.appendChild(document.createElement('li')), text));
  }

  #summary(fixes, unlisted) {
    const nodes = fixes.filter((fix) => !fix.detected);
    const counts = ['ok', 'coasting', 'ambiguous', 'lost']
      .map((status) => [nodes.filter((fix) => fix.status === status).length, status])
      .filter(([count]) => count > 0)
      .map((pair) => pair.join(' '));
    if (unlisted > 0) counts.push(`${unlisted} not listed`);
    setText(element('summary'), counts.join(' · ') || 'No node is reporting. Nodes need the same site key and radio link as this gateway.');
  }

  #row(fix, site, selected) {
    const row = this.#rows.get(fix.node) ?? this.#newRow(fix.node);
    const [name, status, place, age, more, warnings] = row.children;
    row.dataset.kind = kindOf(fix);
    row.setAttribute('aria-current', fix.node === selected);
    setText(name, fix.node);
    setText(status, fix.detected && fix.status === 'ok' ? 'detected' : fix.status);
    setText(place, placeText(fix));
    setText(age, ageText(fix.age));
    setText(more, fix.node === selected ? moreText(fix, site) : '');
    setText(warnings, (fix.warnings ?? []).join('\n'));
    return row;
  }

  #newRow(id) {
    const row = document.createElement('li');
    for (const className of ['name', 'status pill', 'place', 'age', 'more', 'warnings']) {
      row.append(Object.assign(document.createElement('span'), { className }));
    }
    row.tabIndex = 0;
    row.onclick = () => this.#onSelect(id);
    row.onkeydown = (event) => event.key === 'Enter' && this.#onSelect(id);
    return row;
  }
}
