// A wall's open alerts, which a user can acknowledge.

import { send, wallPath } from '../kit/api.js';
import { button, field, fill, h, notice, submitting } from '../kit/dom.js';
import { acknowledged, channelName, date, describeAlert } from '../kit/words.js';

function acknowledging(id, { kind, channel, time }) {
  const place = h('div');
  const note = h('input', { name: 'note', maxlength: 500 });
  const outcome = h('div');
  const onsubmit = submitting(outcome, 'It was not acknowledged', async () => {
    const seen = await send('POST', wallPath(id, '/acknowledgements'), { kind, channel, alert_time: time, note: note.value.trim() || undefined });
    fill(place, h('p.hint.seen', acknowledged(seen)));
  });
  const close = () => fill(place, button('Acknowledge', open, { class: 'quiet' }));
  function open() {
    fill(place, h('form.stack.acknowledging', { onsubmit },
      h('div.span-choice', field('Note', note), h('div.actions', h('button.primary', 'Acknowledge'), button('Cancel', close))), outcome));
    note.focus();
  }
  close();
  return place;
}

/** Those that are bad news. `reversed` is whether a warning already gives the message of `sensor-reversed`. */
export function openAlerts(id, alerts, acknowledgements, reversed) {
  return alerts.filter(alert => alert.kind !== 'converged').map(alert => {
    const { tone, label } = describeAlert(alert);
    const seen = acknowledgements.find(each => each.kind === alert.kind && each.channel === alert.channel);
    return notice(seen ? 'plain' : tone, `${label}, noticed on ${date(alert.time)}`,
      alert.kind === 'sensor-reversed' && reversed ? channelName(alert.channel) : alert.message,
      seen ? h('p.hint.seen', acknowledged(seen)) : acknowledging(id, alert));
  });
}

/** The arguments of `openAlerts`. They seldom change, so a note that is being typed outlives new posteriors. */
export function alertState(wall, posterior) {
  return [wall.id, wall.alerts, wall.acknowledgements, !!posterior?.warnings.some(warning => warning.code === 'reversed-plate')];
}
