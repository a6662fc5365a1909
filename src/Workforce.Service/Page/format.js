// Numbers are written as the command line writes them. Times are in the browser's zone.

const fixed = (value, digits) => value.toLocaleString('en-US', {minimumFractionDigits: digits, maximumFractionDigits: digits});

export const none = '–';
export const money = value => value == null ? none : fixed(value, 2);
export const count = (number, noun) => `${fixed(number, 0)} ${noun}${number === 1 ? '' : 's'}`;
export const short = number => number.toLocaleString('en-US', {notation: 'compact', maximumFractionDigits: 1});

/** Rounded upwards, so that a gap never looks smaller than it is. */
export const gap = value => value == null ? none : value <= 1e-6 ? '0%' : `${fixed(Math.ceil(value * 1e4) / 100, 2)}%`;

export function duration(seconds) {
  if (seconds == null) return none;
  const whole = Math.round(seconds);
  return whole < 120 ? `${fixed(seconds, seconds < 10 && seconds % 1 ? 1 : 0)} s` : `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ''}`;
}

export const time = instant =>
  new Date(instant).toLocaleString('en-GB', {weekday: 'short', day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit'});

export const date = (day, parts = {weekday: 'short', day: 'numeric', month: 'short'}) => new Date(day).toLocaleDateString('en-GB', {...parts, timeZone: 'UTC'});

export function relative(instant) {
  const seconds = (new Date(instant) - Date.now()) / 1000;
  const [unit, size] = [['day', 86400], ['hour', 3600], ['minute', 60]].find(([, size]) => Math.abs(seconds) >= size) ?? [];
  return unit ? new Intl.RelativeTimeFormat('en').format(Math.round(seconds / size), unit) : seconds > 1 ? 'in under a minute' : 'just now';
}
