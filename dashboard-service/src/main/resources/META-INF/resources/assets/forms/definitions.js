// A whole fleet's definitions, out to a file and in from one.

import { query, save, sendFile } from '../kit/api.js';
import { button, card, empty, fill, h, heading, list, notice, submitting, table } from '../kit/dom.js';
import { counted } from '../kit/words.js';

const PATH = '/api/v1/definitions';

function findings({ dry_run: dryRun, rows, created, changed, unchanged, error_count: errorCount, errors, notes }) {
  const number = count => count.toLocaleString('en');
  const effect = `${number(created)} new, ${number(changed)} changed and ${number(unchanged)} unchanged.`;
  return [
    errorCount > 0
      ? [notice('bad', `${counted(errorCount, 'error')} in ${counted(rows, 'row')}`, 'Nothing was saved. Mend the file, and choose it again.'),
        h('div.log', table(['Row', 'Wall', 'What is wrong'], errors.map(({ row, id, message }) => [String(row), id, message]))),
        errors.length < errorCount && h('p.hint', `These are the first ${number(errors.length)}.`)]
      : notice('good', dryRun ? `${counted(rows, 'wall')} can be imported` : `${counted(rows, 'wall')} imported`, effect,
        !dryRun && h('p', h('a', { href: '#/' }, 'Go to the fleet'))),
    dryRun && notes.length > 0 && list(notes),
  ];
}

export function definitionsPage({ leaving }) {
  const exported = h('div');
  const trial = h('div.stack', { role: 'status' });
  const outcome = h('div');
  const submit = h('button.primary', { disabled: true }, 'Import');
  let chosen;

  const exportAs = (path, name) => () => {
    fill(exported);
    save(path, name).catch(error => fill(exported, notice('bad', 'Nothing was exported', error.message)));
  };

  async function check(file) {
    const current = (chosen = { name: file.name });
    submit.disabled = true;
    fill(outcome);
    fill(trial, empty('Checking the file…'));
    let result;
    try {
      // What is imported must be what was checked, even if the file is saved again meanwhile.
      current.content = await file.arrayBuffer();
      const found = await sendFile(PATH + query({ dry_run: true }), current.content, leaving);
      result = findings(found);
      if (chosen === current) submit.disabled = found.error_count > 0;
    } catch (error) {
      result = notice('bad', 'The file cannot be imported', error.message);
    }
    if (chosen === current) fill(trial, h('h3', file.name), result);
  }

  const onsubmit = submitting(outcome, 'The import did not finish', async () => {
    const found = await sendFile(PATH, chosen.content).catch(error => (error.problem?.errors ? error.problem : Promise.reject(error)));
    submit.disabled = true;
    fill(trial, h('h3', chosen.name), findings(found));
  });

  const input = h('input', {
    type: 'file',
    'aria-label': 'File of definitions',
    onchange: () => {
      if (input.files.length) check(input.files[0]);
      // So that the mended file can be chosen again.
      input.value = '';
    },
  });
  addEventListener('wallflux-units', event => event.preventDefault(), { signal: leaving });
  return h('div.medium',
    h('a.back', { href: '#/' }, '← Fleet'),
    heading('Import and export walls', 'Many definitions at once, in SI units. This needs the role admin.'),
    h('div.stack',
      card('Export', 'Every wall’s definition. Edit the file in a spreadsheet, and import it again.',
        h('div.actions',
          button('Export CSV', exportAs(`${PATH}.csv`, 'wallflux-definitions.csv')),
          button('Export JSON', exportAs(PATH, 'wallflux-definitions.json'))),
        exported),
      h('form', { onsubmit }, card('Import', 'The file is checked first, and nothing is saved until you import it. No wall is ever deleted.',
        h('label.drop', input, h('span.stack.tight', h('strong', 'Drop a CSV or JSON file here, or choose one'),
          h('span.hint', 'A CSV file needs the column id, and changes only the columns that it has, such as name, building, area and construction.'))),
        trial, outcome, h('div.actions', submit)))));
}
