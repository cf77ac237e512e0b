import { decimalInterval, exactInterval, interval, inv } from 'verimat';
import { hornerSix, intervalHyperPower, iterate, normStart, orderSix } from 'verimat/methods';
import { doubles, race, timed } from '../measure.js';

/** Near enough to the identity for the norm start. */
const nearIdentity = (n) =>
  doubles(n).map((row, i) => row.map((x, j) => `${1000 * n * +(i === j) + Math.round(500 * x)}/${1000 * n}`));

function toTheEnd(a, mode, make) {
  const method = make({ start: normStart() });
  const steps = [...iterate(method, a, { mode })].length - 1;
  return timed(
    () => inv(a, { mode, method }),
    () => `${steps} steps of ${method.products} products`,
  );
}

export default function inclusion() {
  for (const [order, mode] of [
    [20, exactInterval],
    [2, decimalInterval(150)],
    [30, decimalInterval(150)],
    [300, interval],
  ]) {
    const a =
      mode === interval
        ? nearIdentity(order).map((row) => row.map((x) => x.split('/').reduce((n, d) => n / d)))
        : nearIdentity(order);
    race(`inclusion, order ${order}, ${mode.name}`, {
      orderSix: toTheEnd(a, mode, orderSix),
      "Horner's form": toTheEnd(a, mode, hornerSix),
      'order three': toTheEnd(a, mode, intervalHyperPower),
    });
  }
  const wide = doubles(500).map((row) => row.map((x) => ({ lo: x - 1e-9, hi: x + 1e-9 })));
  const a = doubles(500);
  race('inv, order 500', { 'point data': timed(() => inv(a)), 'interval data': timed(() => inv(wide)) });
}
