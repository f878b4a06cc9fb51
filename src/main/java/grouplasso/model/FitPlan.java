package grouplasso.model;

import grouplasso.model.request.FitRequest;
import grouplasso.model.stored.FitOutcome;
import grouplasso.model.stored.FoldOutcome;
import grouplasso.model.stored.ModelHeader;
import grouplasso.model.stored.ModelPoint;
import grouplasso.table.Table;
import java.util.List;

/**
 * A request that has been checked against its data. It is cheap to make, immutable, and the same on every machine.
 *
 * <p>{@link #run} does a whole fit. To spread a cross-validation over machines, call {@link #fitAllRows}, then
 * {@link #runPiece} for each of {@link #pieceCount} pieces anywhere and in any order, then
 * {@link grouplasso.model.validation.Selection#combine}. Both ways give the same answer.
 */
public final class FitPlan {
    private FitPlan() {}

    /** Refuses a request that cannot be fitted with a {@link grouplasso.model.request.RequestException}. */
    public static FitPlan of(Table table, FitRequest request, ModelLimits limits) {
        throw new UnsupportedOperationException();
    }

    /** What is known before solving. The outcome's header repeats these and adds more. */
    public List<String> warnings() {
        throw new UnsupportedOperationException();
    }

    /** The memory that {@link #run} may need beside the table; with one thread, also that of any single step. */
    public long estimatedBytes(int threads) {
        throw new UnsupportedOperationException();
    }

    /** The whole fit, with the folds of a cross-validation in parallel on the budget's threads. */
    public FitOutcome run(Budget budget) {
        throw new UnsupportedOperationException();
    }

    /** Every p on all rows, which fixes the values of λ. Without cross-validation this is the whole fit. */
    public FitOutcome fitAllRows(Budget budget) {
        throw new UnsupportedOperationException();
    }

    /** The number of p times the number of folds; zero without cross-validation. */
    public int pieceCount() {
        throw new UnsupportedOperationException();
    }

    /**
     * One p on one fold.
     *
     * @param header from {@link #fitAllRows}
     * @param budget its seconds are what the whole fit has left; with none, the piece returns at once without scores
     */
    public FoldOutcome runPiece(int piece, ModelHeader header, Budget budget) {
        throw new UnsupportedOperationException();
    }

    /** The whole fit's progress from 0 to 1, from that of {@link #fitAllRows} and the sum of that of the pieces. */
    public double progress(double allRows, double pieces) {
        throw new UnsupportedOperationException();
    }

    /** Prepares the problem again, for work on a point that this plan's table and request gave. */
    public RebuiltPoint rebuild(ModelHeader header, ModelPoint point, int threads) {
        throw new UnsupportedOperationException();
    }
}
