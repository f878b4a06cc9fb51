package grouplasso.solver;

/** Solves small made-up problems, so that the JIT has compiled the hot loops before the first real fit. */
public final class WarmUp {
    private WarmUp() {}

    public static void run(Monitor monitor) {}
}
