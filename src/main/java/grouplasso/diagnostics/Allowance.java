package grouplasso.diagnostics;

import grouplasso.solver.Monitor;
import java.util.function.LongPredicate;

/**
 * What one diagnosis may use. Running out makes the answer less sharp, and never wrong.
 *
 * @param monitor ends the work as if the time were up
 * @param memory is asked, before each large allocation, for the most bytes needed at once so far
 */
public record Allowance(int threads, double seconds, Monitor monitor, LongPredicate memory) {
    public static Allowance ofSeconds(double seconds) {
        return new Allowance(1, seconds, Monitor.NONE, bytes -> true);
    }
}
