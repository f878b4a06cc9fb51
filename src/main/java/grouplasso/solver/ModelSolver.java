package grouplasso.solver;

import grouplasso.solver.kernel.Kernels;

/**
 * Minimises a local model. Sweeps of block descent do it alone while they are quick. When they slow down, each is
 * preceded by a Newton step on the current face, which handles the ill-conditioning and leaves the kinks to the sweep.
 */
final class ModelSolver {
    private static final int MOST_CYCLES = 100;
    private static final int IDLE_CYCLES = 4;

    /** A Newton step costs about this many sweeps. */
    private static final double SWEEPS_PER_NEWTON_STEP = Double.parseDouble(System.getProperty("SW", "4"));
    private static final double RATE = Double.parseDouble(System.getProperty("RATE", "0.45"));
    private static final double RED = Double.parseDouble(System.getProperty("RED", "0.1"));

    private static final double LEAST_DAMPING = 1e-9;

    private final Workspace space;
    private final BlockDescent descent;
    private double damping;
    private int lastIterations;

    /** Whether the last Newton step stayed on its face, so that solving the next one accurately is worth it. */
    private boolean faceHeld;

    ModelSolver(Workspace space) {
        this.space = space;
        descent = new BlockDescent(space);
    }

    void minimise(LocalModel model, double goal) {
        descent.prepare(model);
        double gap = descent.sweep(model);
        Stats.sweeps++; Stats.cells += model.set.size();
        double bestGap = gap;
        boolean slow = false;
        damping = 0;
        faceHeld = false;
        for (int cycle = 0, idle = 0; cycle < MOST_CYCLES && idle < IDLE_CYCLES && gap > goal; cycle++) {
            double before = model.value;
            if (slow) {
                gap = newtonStepAndSweep(model, Math.max(0.5 * goal / gap, faceHeld ? 1e-4 : RED));
            } else {
                double distance = descent.distance;
                gap = descent.sweep(model);
                double rate = descent.distance / distance;
                slow = rate > RATE && gap * Math.pow(rate, SWEEPS_PER_NEWTON_STEP) > goal;
            }
            Stats.sweeps++; Stats.cells += model.set.size();
            if (Stats.TRACE) System.out.printf("      cycle %d slow %b gap %.2e value %.6e cg %d damping %.0e held %b%n", cycle, slow, gap, model.value, lastIterations, damping, faceHeld);
            boolean progress = gap < 0.8 * bestGap || before - model.value > model.noise + 1e-4 * Math.abs(before);
            idle = progress ? 0 : idle + 1;
            bestGap = Math.min(bestGap, gap);
        }
    }

    private double newtonStepAndSweep(LocalModel model, double reduction) {
        FaceSystem system = new FaceSystem(space, model);
        double[] step = system.solve(reduction, damping, lastIterations);
        lastIterations = system.iterations;
        Stats.newtons++; Stats.cg += lastIterations; Stats.cells += (2L * lastIterations + 2) * model.set.size();
        double[] from = model.x.clone();
        double[] fromNorms = model.norms.clone();
        double before = model.value;
        double linear = Kernels.BEST.dot(system.slope, 0, 0, step, 0, step.length);
        double penaltyChange = measure(model, system.blocks, from, fromNorms, 1, step);
        model.moveTo(from, 1, step);
        double stepped = model.value;

        // A step across kinks may rise and yet lead downhill once the sweep has put the crossings back on them.
        double gap = descent.sweep(model);
        if (model.value <= before + model.noise) {
            faceHeld = stepped <= before + model.noise && stepped - model.value <= 0.1 * (before - stepped) + model.noise;
            damping = damping > LEAST_DAMPING ? damping / 10 : 0;
            return gap;
        }
        Stats.rejects++;
        faceHeld = false;
        double quadratic = Math.max(0, stepped - before - linear - penaltyChange);
        System.arraycopy(fromNorms, 0, model.norms, 0, fromNorms.length);
        double length = 0;
        double best = 0;
        for (double trial = 0.5; trial > 1e-18; trial /= 2) {
            double change = trial * (linear + trial * quadratic) + measure(model, system.blocks, from, fromNorms, trial, step);
            if (change < best) {
                best = change;
                length = trial;
            } else if (length > 0) {
                break;
            }
        }
        measure(model, system.blocks, from, fromNorms, length, step);
        model.moveTo(from, length, step);
        damping = Math.min(1, Math.max(10 * damping, 1e-4));
        return descent.sweep(model);
    }

    /** Puts the norms at {@code from + length·step} in the model, and returns the change in λ·Ω. */
    private double measure(LocalModel model, int[] blocks, double[] from, double[] fromNorms, double length, double[] step) {
        double change = 0;
        for (int block : blocks) {
            int at = model.set.at(block);
            for (int i = at; i < model.set.at(block + 1); i++) {
                model.x[i] = from[i] + length * step[i];
            }
            model.norms[block] = space.norm.value(model.x, at, model.set.length(block));
            change += model.tau(block) * (model.norms[block] - fromNorms[block]);
        }
        return change;
    }
}
