package grouplasso.table;

import java.util.function.UnaryOperator;

/** What every step of reading one file shares. */
final class Reading {
    final ReadOptions options;
    final ReadLimits limits;
    final MemoryAccount memory;
    final Declarations declarations;
    final MissingTokens missing;
    final Warnings warnings = new Warnings();

    private Dialect dialect = Dialect.of(Format.CSV);

    Reading(ReadOptions options, ReadLimits limits) {
        this.options = options;
        this.limits = limits;
        memory = new MemoryAccount(limits.memory());
        declarations = new Declarations(options);
        missing = new MissingTokens(options.missing());
    }

    Dialect dialect() {
        return dialect;
    }

    /** Notes what a step has found out about the file. */
    void report(UnaryOperator<Dialect> finding) {
        dialect = finding.apply(dialect);
    }

    /** True for new rows to predict, where only the expected columns matter. */
    boolean predicting() {
        return !options.expected().isEmpty();
    }
}
