/** Where a sign iteration takes each complex number. It does not depend on the matrices in the form. */
import { methodsWithBasins } from '../../src/catalog/basins.js';
import { basinsFigure } from '../../src/plot/basins.js';
import { input, region, select, withParameters } from './dom.js';
import { fitted } from './figure.js';
import { Stage, type View } from './stage.js';

/** The first has a picture worth opening on, and the second has none without its length. */
const PARAMETERS: Readonly<Record<string, string>> = { signPade: 'm=0,n=4,reciprocal=true', signSeries: 'terms=1' };

export function basinsView(): View {
  const [stage, form] = [new Stage(region('basins')), region('draw')];
  const [choice, parameters] = [select('basins-method'), input('basins-parameters')];
  const suggest = (): void => void (parameters.value = PARAMETERS[choice.value] ?? '');
  choice.append(...methodsWithBasins().map((name) => new Option(name)));
  choice.value = 'signPade';
  suggest();

  function run(): void {
    const method = withParameters(choice.value, parameters);
    const heading = `Basins of ${choice.value}`;
    stage.start('basins', { method, radius: Number(input('radius').value) }, ({ basins, summary }) => [
      { kind: 'note', heading, message: `${summary}. This is floating point, and proves nothing` },
      fitted((width) => basinsFigure(heading, basins, width)),
    ]);
  }

  choice.addEventListener('input', suggest);
  form.addEventListener('input', () => stage.outdate('Draw'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    run();
  });
  return { stage, run };
}
