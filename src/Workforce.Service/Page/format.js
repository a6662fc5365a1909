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

export const brief = new Intl.NumberFormat('en-US', {maximumFractionDigits: 1}).format;
export const signed = value => `${value < 0 ? '−' : '+'}${money(Math.abs(value))}`;
export const capital = text => text[0].toUpperCase() + text.slice(1);
export const days = (from, to) => from === to ? date(from) : `${date(from)} – ${date(to)}`;

export const daysPerWeek = 7;
const dayMilliseconds = 86_400_000;

/** Dates are ISO text throughout, so they compare as they are. */
export const addDays = (day, number) => new Date(Date.parse(day) + number * dayMilliseconds).toISOString().slice(0, 10);
export const daysBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / dayMilliseconds;
export const isWeekend = day => [0, 6].includes(new Date(day).getUTCDay());

/** "06:00–14:00" on the plan's own clock, or the hours of a shift that has no start. */
export function shiftTime({start, hours}) {
  if (!start) return `${brief(hours)} h`;
  const end = new Date(Date.parse(`1970-01-01T${start}Z`) + hours * 3_600_000);
  return `${start.slice(0, 5)}–${end.toISOString().slice(11, 16)}`;
}

export const minutes = time => 60 * time.slice(0, 2) + +time.slice(3, 5);
export const clock = minutes => new Date(minutes * 60_000).toISOString().slice(11, 16);

/** A designed shift's stretches, with the breaks between them. A break has no task. */
export const agenda = stretches => stretches.flatMap((each, i) => i > 0 && stretches[i - 1].end !== each.start ? [{start: stretches[i - 1].end, end: each.start}, each] : [each]);

/** "09:00 calls", "12:00 break" and so on. */
export const switches = stretches => agenda(stretches).map(({start, task}) => `${start.slice(0, 5)} ${task ?? 'break'}`);

export const away = {unavailable: 'away', leave: 'leave', notEmployed: 'not employed'};

export function wish({kind, task}) {
  if (kind === 'leave') return 'Leave';
  if (kind === 'want') return `To work${task ? ` ${task}` : ''}`;
  return task ? `Not to work ${task}` : 'Not to work';
}
