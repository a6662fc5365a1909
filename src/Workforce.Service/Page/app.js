// Each view has load(page), which fetches its data, and render(page, data). This module routes to them and keeps them fresh.
import {api, Refusal} from './api.js';
import {h, morph} from './dom.js';
import * as overview from './overview.js';
import {notice, refusal} from './parts.js';
import * as plan from './plan.js';
import * as run from './run.js';

const liveMilliseconds = 700, idleMilliseconds = 4000;
let page, timer, session, turn = 0;

class Page {
  state = {};
  errors = {};
  busy = {};
  #cache = new Map();

  constructor(hash) {
    const [, kind, subject] = hash.match(/^#\/(runs|plans)\/([\w-]+)$/) ?? [];
    Object.assign(this, {view: {runs: run, plans: plan}[kind] ?? overview, subject, id: `view-${kind}-${subject}`});
  }

  update(changes) {
    Object.assign(this.state, changes);
    paint();
    if ('pages' in changes) refresh();
  }

  /** Fetches again only when the version has changed. */
  async once(path, version) {
    if (this.#cache.get(path)?.version !== version) this.#cache.set(path, {version, body: await api(path)});
    return this.#cache.get(path).body;
  }

  /** An event handler that does its work once at a time, and keeps a refusal under `name` for the view to show. */
  action(name, work) {
    return async event => {
      event.preventDefault();
      if (this.busy[name]) return;
      [this.busy[name], this.errors[name]] = [true, null];
      const working = work(event);
      paint();
      await working.catch(error => this.errors[name] = error);
      await refresh();
      this.busy[name] = false;
      paint();
    };
  }
}

async function refresh() {
  const mine = ++turn, loading = page;
  clearTimeout(timer);
  let data = loading.data, failure = null;
  try {
    session ??= await api('/session');
    data = await loading.view.load(loading);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    failure = error;
  }
  if (mine !== turn) return;
  Object.assign(page, {data, failure});
  paint();
  if (!document.hidden && failure?.status !== 401) timer = setTimeout(refresh, data?.isLive && !failure ? liveMilliseconds : idleMilliseconds);
}

function signIn() {
  const submit = page.action('key', async event => api('/session', {method: 'POST', headers: {Authorization: `Bearer ${event.target.key.value.trim().replace(/[^ -~]/g, '?')}`}}));
  return h('form.card.signin', {id: 'signin', onsubmit: submit},
    h('h1', 'Sign in'),
    h('label', 'API key', h('input', {name: 'key', type: 'password', autocomplete: 'current-password', required: true, autofocus: true})),
    h('button.primary', 'Sign in'),
    page.errors.key?.status === 401 ? notice('bad', 'That is not this service’s key.') : refusal(page.errors.key));
}

function paint() {
  const {data, failure} = page, isLocked = failure?.status === 401, isGone = failure?.status === 404;
  document.title = data?.title && !isLocked ? `${data.title} · Workforce` : 'Workforce';
  morph(document.getElementById('app'), h('div', {id: 'app'},
    h('header', h('a.brand', {href: '#/'}, h('img', {src: '/page/icon.svg', alt: ''}), 'Workforce'), h('a', {href: '/openapi.json'}, 'API'),
      session?.keyRequired && !isLocked && h('button.plain', {onclick: page.action('key', () => api('/session', {method: 'DELETE'}))}, 'Sign out')),
    h('div.banner', failure && !isLocked && notice('bad', isGone ? failure.message : `${failure.status ? failure.message.split('. ')[0] + '.' : failure.message} This page keeps trying.`)),
    h('main', {id: page.id}, isLocked ? signIn() : data && !isGone && page.view.render(page, data))));
}

function navigate() {
  page = new Page(location.hash);
  scrollTo(0, 0);
  refresh();
}

addEventListener('hashchange', navigate);
addEventListener('resize', paint);
document.addEventListener('visibilitychange', () => document.hidden || refresh());
navigate();
paint();
