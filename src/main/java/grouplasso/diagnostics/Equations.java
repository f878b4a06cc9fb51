package grouplasso.diagnostics;

import grouplasso.solver.Coordinates;
import grouplasso.solver.design.Layout;
import java.util.Arrays;

/** The equations "the fitted values stay the same", one block of outputs at a time, with columns of about unit length. */
final class Equations {
    private final Face face;
    private final SeenRows seen;
    private final Coordinates coordinates;
    private final Layout layout;

    /** Like η; empty unless the columns are curved. */
    private final double[] whole;

    /**
     * Describes the equations.
     *
     * @param curved whether to multiply by the loss's Hessian, so that rows which are fitted to certainty drop out
     */
    Equations(Face face, SeenRows seen, boolean curved) {
        this.face = face;
        this.seen = seen;
        coordinates = face.boundary.coordinates;
        layout = coordinates.layout();
        whole = new double[curved ? layout.size() : 0];
    }

    int blocks() {
        return layout.outputs() / seen.outputsPerBlock;
    }

    int rows(int block) {
        return layout.length(block) * seen.outputsPerBlock;
    }

    /** The only block in which a variable has a column, or −1 if there may be several. */
    int blockOf(Variable variable) {
        if (variable.shared() && blocks() > 1) {
            return -1;
        }
        return coordinates.output(variable.first()) / seen.outputsPerBlock;
    }

    void write(Variable variable, int block, double[] column) {
        Arrays.fill(column, 0);
        double[] direction = variable.direction();
        int stride = variable.shared() ? blocks() : 1;
        for (int c = variable.shared() ? block : 0; c < direction.length; c += stride) {
            int at = (coordinates.output(variable.first() + c) - block) * layout.length(block);
            coordinates.addColumn(variable.first() + c, direction[c] / variable.length(), column, at);
        }
        if (whole.length > 0) {
            int start = layout.start(block);
            Arrays.fill(whole, 0);
            System.arraycopy(column, 0, whole, start, column.length);
            face.boundary.optimum.curve(whole);
            Arrays.setAll(column, i -> whole[start + i] / coordinates.weights()[start + i]);
        }
        seen.project(block, column);
    }
}
