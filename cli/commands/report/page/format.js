// Numbers and lists as text.

const numberFormat = new Intl.NumberFormat("en");

/** @param {number} count */
export const countText = count => numberFormat.format(count);

/** @param {number} count @param {string} noun */
export const plural = (count, noun, nouns = `${noun}s`) => `${countText(count)} ${count === 1 ? noun : nouns}`;

/** @param {number[]} values */
export const sum = values => values.reduce((total, value) => total + value, 0);

/** @param {number} value @param {number} step @param {string[]} units */
function scaled(value, step, units) {
  const power = Math.min(units.length - 1, Math.max(0, Math.floor(Math.log(value) / Math.log(step))));
  return `${(value / step ** power).toFixed(power ? 1 : 0)} ${units[power]}`;
}

/** @param {number} bytes */
export const sizeText = bytes => scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB"]);

/** @param {number | null} nanoseconds */
export const timeText = nanoseconds =>
  nanoseconds === null ? "" : scaled(nanoseconds, 1000, ["ns", "\u00b5s", "ms", "s"]);

/**
 * "12:05.3"
 * @param {number} seconds
 * @param {number} decimals
 */
export function clockText(seconds, decimals) {
  const rounded = Number(seconds.toFixed(decimals));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0")}`;
}

/** @param {string[]} items @param {number} limit */
export function listText(items, limit) {
  return (
    items.slice(0, limit).join(", ") + (items.length > limit ? ` and ${countText(items.length - limit)} more` : "")
  );
}
