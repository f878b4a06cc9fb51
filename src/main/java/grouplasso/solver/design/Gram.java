package grouplasso.solver.design;

import grouplasso.solver.kernel.Team;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * XᵀWX of a changing set of features, one matrix per segment, with the intercepts eliminated. Each feature holds a
 * <em>slot</em>, its row and column, until it leaves the set; only the products of newcomers are computed.
 */
public final class Gram {
    private static final int EMPTY = -1;

    private final Design design;
    private final Layout layout;
    private final double[] weights;
    private final double[] weightSums;
    private final Team team;
    private final int[] slotOfFeature;
    private final double[][][] matrices;
    private int[] featureOfSlot = {};
    private int slots;

    public Gram(Design design, double[] weights, boolean intercept, Team team) {
        this.design = design;
        this.weights = weights;
        this.team = team;
        layout = design.layout();
        weightSums = intercept ? layout.sums(weights) : new double[layout.outputs()];
        slotOfFeature = new int[design.features()];
        Arrays.fill(slotOfFeature, EMPTY);
        matrices = new double[layout.segments()][0][];
    }

    /** The length of a row that is in use. Entries in empty slots are finite and meaningless. */
    public int slots() {
        return slots;
    }

    public double[] row(int output, int slot) {
        return matrices[layout.segment(output)][slot];
    }

    /** Holds exactly these features, and returns their slots. If {@code checkpoint} throws, this Gram is spoilt. */
    public int[] hold(int[] features, Runnable checkpoint) {
        int[] kept =
                Arrays.stream(features).filter(f -> slotOfFeature[f] != EMPTY).toArray();
        int[] added =
                Arrays.stream(features).filter(f -> slotOfFeature[f] == EMPTY).toArray();
        assignSlots(kept, added);
        int[] all = IntStream.concat(Arrays.stream(kept), Arrays.stream(added)).toArray();
        for (int segment = 0; added.length > 0 && segment < layout.segments(); segment++) {
            fill(segment, all, added, checkpoint);
        }
        return Arrays.stream(features).map(f -> slotOfFeature[f]).toArray();
    }

    private void assignSlots(int[] kept, int[] added) {
        boolean[] taken = new boolean[Math.max(slots, kept.length + added.length)];
        for (int feature : kept) {
            taken[slotOfFeature[feature]] = true;
        }
        for (int slot = 0; slot < slots; slot++) {
            if (!taken[slot] && featureOfSlot[slot] != EMPTY) {
                slotOfFeature[featureOfSlot[slot]] = EMPTY;
                featureOfSlot[slot] = EMPTY;
            }
        }
        grow(taken.length);
        int slot = 0;
        for (int feature : added) {
            while (taken[slot]) {
                slot++;
            }
            featureOfSlot[slot] = feature;
            slotOfFeature[feature] = slot++;
        }
    }

    private void grow(int needed) {
        int capacity = featureOfSlot.length;
        if (needed > capacity) {
            capacity = Math.min(design.features(), needed + needed / 3);
            featureOfSlot = Arrays.copyOf(featureOfSlot, capacity);
        }
        for (int segment = 0; segment < matrices.length && needed > slots; segment++) {
            double[][] matrix = Arrays.copyOf(matrices[segment], needed);
            for (int slot = 0; slot < needed; slot++) {
                if (slot >= slots) {
                    matrix[slot] = new double[capacity];
                } else if (matrix[slot].length < capacity) {
                    matrix[slot] = Arrays.copyOf(matrix[slot], capacity);
                }
            }
            matrices[segment] = matrix;
        }
        slots = needed;
    }

    private void fill(int segment, int[] all, int[] added, Runnable checkpoint) {
        int kept = all.length - added.length;
        int start = layout.start(segment);
        CrossProducts.Vectors weighted = (j, from, count, buffer) -> {
            design.copy(added[j], segment, from, count, buffer, 0);
            for (int i = 0; i < count; i++) {
                buffer[i] *= weights[start + from + i];
            }
        };
        CrossProducts products = new CrossProducts(design, segment, all, added.length, team)
                .symmetricFrom(kept)
                .accumulate(weighted, checkpoint);
        double[][] matrix = matrices[segment];
        for (int i = 0; i < all.length; i++) {
            int slot = slotOfFeature[all[i]];
            double weightedMean = weightSums[segment] * design.mean(all[i], segment);
            for (int j = 0; j < (i < kept ? added.length : i - kept + 1); j++) {
                int other = slotOfFeature[added[j]];
                double entry = products.get(i, j) - weightedMean * design.mean(added[j], segment);
                matrix[slot][other] = entry;
                matrix[other][slot] = entry;
            }
        }
    }
}
