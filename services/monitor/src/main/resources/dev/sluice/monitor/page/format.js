// Numbers as text, and text as elements. Nothing here ever parses a string as HTML.

const known = (value) => typeof value === 'number' && Number.isFinite(value);
const magnitude = (value) => Math.floor(Math.log10(Math.abs(value)));
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const count = (value) => Math.round(value).toLocaleString('en-US');
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).format;

/** Shows the digits down to the place of `unit`, however large or small that is. */
function toPlace(value, unit) {
  if (value === 0) return '0';
  const place = magnitude(unit);
  const digits = clamp(magnitude(value) - place + 1, 1, 16);
  const decimals = clamp(-place, 0, 20);
  const plain = (magnitude(value) >= -4 && place >= -15 && place < 5 && magnitude(value) < 12) || (place >= -6 && place <= 0);
  const text = plain
    ? value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
    : value.toExponential(digits - 1).replace('e+', 'e');
  return text.replace(/^-(?=[0.]+$)/, '').replace(/^-/, '−');
}

function significant(value, digits = 4) {
  if (!known(value)) return '–';
  const text = toPlace(value, Math.abs(value) / 10 ** (digits - 1));
  return text.replace(/(\.\d*?)0+(?=e|$)/, '$1').replace(/\.(?=e|$)/, '');
}

/** As many digits as an error of this size leaves meaningful. */
function within(value, error) {
  return known(value) && error > 0 ? toPlace(value, error / 10) : significant(value, 6);
}

function percent(share) {
  const value = 100 * share;
  if (value > 0 && value < 0.1) return '<0.1%';
  return `${value < 10 ? significant(value, 2) : value < 99 ? Math.round(value) : Math.floor(value)}%`;
}

function duration(seconds) {
  if (seconds < 10) return `${significant(seconds, 2)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${significant(seconds / 3600, 2)} h` : `${significant(seconds / 86400, 2)} days`;
}

/** An element, from a name such as 'p.note' or '.card'. Empty children are left out. */
function el(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag || 'div');
  element.classList.add(...classes.filter(Boolean));
  element.append(...children.flat().filter(Boolean));
  return element;
}

const having = (element, properties) => Object.assign(element, properties);

function styled(element, style) {
  Object.assign(element.style, style);
  return element;
}

/** Replaces only the children that differ, so that selections and scrolling survive an update. */
function fill(parent, ...children) {
  const wanted = children.flat().filter(Boolean);
  wanted.forEach((child, i) => {
    const present = parent.children[i];
    if (!present) parent.append(child);
    else if (!present.isEqualNode(child)) present.replaceWith(child);
  });
  [...parent.children].slice(wanted.length).forEach((extra) => extra.remove());
}

const byId = (id) => document.getElementById(id);

/** A bar of parts, each a class name and a share of the whole. */
function bar(...parts) {
  return el('.bar', parts.map(([kind, share]) => styled(el(`span.${kind}`), { width: `${100 * share}%` })));
}
