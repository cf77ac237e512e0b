import fc from 'fast-check';

// Fixed, so that a run can be repeated. VERIMAT_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.VERIMAT_SEED ?? 1788) });
