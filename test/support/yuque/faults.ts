import { setTimeout } from 'node:timers/promises';
import { html, json, refusal, send, sendPart } from './replies.js';

const FAULTS = {
  /** A proxy's or a firewall's page. */
  html: (response, _reply, { status }) => send(response, html('<h1>Please wait</h1>', status)),
  /** Half the text, in an answer that HTTP calls whole. */
  cut: (response, reply) =>
    send(response, { ...reply, body: reply.body.slice(0, reply.body.length >> 1) }),
  /** Half the text, then the connection closes. */
  dropped: (response, reply) => sendPart(response, reply),
  reset: (response) => response.socket?.resetAndDestroy(),
  hang: () => {},
  /** A byte now and then, for ever. */
  drip(response, reply) {
    response.writeHead(200, reply.headers);
    const timer = setInterval(() => response.write(' '), 10);
    response.on('close', () => clearInterval(timer));
  },
};

function sendStatus(status, response, { body, headers }) {
  const reply = body === undefined ? refusal(status) : json(body, status);
  send(response, { ...reply, headers: { ...reply.headers, ...headers } });
}

/** `when` is a route's name, some fields of a call, or a function of the call. */
function matches(when, call) {
  if (typeof when === 'function') return when(call);
  if (typeof when === 'string') return call.route === when;
  return Object.entries(when ?? {}).every(([key, value]) => call[key] === value);
}

export function createFaults() {
  let faults = [];
  let waits = [];

  function take(rules, call) {
    const rule = rules.find(({ times, when }) => times > 0 && matches(when, call));
    if (rule) rule.times -= 1;
    return rule;
  }

  const controls = {
    failWith(fault, options = {}) {
      if (typeof fault !== 'number' && !FAULTS[fault]) throw new Error(`No fault ${fault}`);
      faults.unshift({ ...options, times: options.times ?? Infinity, fault });
    },
    delay(ms, { when, times = Infinity } = {}) {
      waits.unshift({ when, times, wait: () => setTimeout(ms, undefined, { ref: false }) });
    },
    hold({ when, times = 1 } = {}) {
      let arrive, release;
      const reached = new Promise((resolve) => (arrive = resolve));
      const released = new Promise((resolve) => (release = resolve));
      const wait = (call) => (arrive(call), released);
      waits.unshift({ when, times, wait, release });
      return { reached, release };
    },
    recover() {
      for (const { release } of waits) release?.();
      faults = [];
      waits = [];
    },
  };

  /** The reply is already made, so a held one tells of the book as it was. */
  async function deliver(call, reply, response) {
    const rule = take(faults, call);
    call.status = typeof rule?.fault === 'number' ? rule.fault : reply.status;
    call.fault = rule?.fault;
    await take(waits, call)?.wait(call);
    if (response.destroyed) return;
    if (!rule) send(response, reply);
    else if (typeof rule.fault === 'number') sendStatus(rule.fault, response, rule);
    else FAULTS[rule.fault](response, reply, rule);
  }

  return { controls, deliver };
}
