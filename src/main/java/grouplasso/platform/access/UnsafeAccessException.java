package grouplasso.platform.access;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Access settings under which the service does not start. */
final class UnsafeAccessException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String remedy;

    UnsafeAccessException(String problem, String remedy) {
        super(problem);
        this.remedy = remedy;
    }

    /** Prints the problem and its remedy in place of a stack trace. */
    static final class Analyzer extends AbstractFailureAnalyzer<UnsafeAccessException> {
        @Override
        protected FailureAnalysis analyze(Throwable failure, UnsafeAccessException cause) {
            return new FailureAnalysis(cause.getMessage(), cause.remedy, cause);
        }
    }
}
