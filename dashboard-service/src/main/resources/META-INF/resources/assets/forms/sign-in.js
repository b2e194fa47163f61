import { token } from '../kit/api.js';
import { button, card, field, h, heading, notice } from '../kit/dom.js';

export function signInPage({ refusal, retry }) {
  const input = h('input', { type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  const onsubmit = event => {
    event.preventDefault();
    token.set(input.value.trim());
    retry();
  };
  const reload = () => {
    token.forget();
    location.reload();
  };
  queueMicrotask(() => input.focus());
  return h('div.narrow',
    heading('Sign in', 'These walls are not open to everyone.'),
    refusal.status === 403 && notice('bad', 'You may not see this', refusal.message),
    refusal.status === 401 && token.get() && notice('bad', 'That token was not accepted', 'Check that you copied all of it.'),
    h('form', { onsubmit }, card('With a token', null,
      field('Token', input, 'Whoever runs Wallflux can give you one. It is kept until you close this tab.'),
      h('div.actions', h('button.primary', 'Sign in')))),
    card('With your organisation’s account', 'If that is how you sign in, your session has ended.',
      h('div.actions', button('Reload to sign in again', reload))));
}
