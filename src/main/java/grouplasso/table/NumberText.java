package grouplasso.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import org.jspecify.annotations.Nullable;

/** Parses numbers with either decimal mark and any thousands separator, always to the nearest double. */
final class NumberText {
    static final char NO_MARK = 0;

    private static final String GROUPING_SIGNS = ".,' \u2019\u00A0\u202F\u2009";
    private static final long LARGEST_EXACT = 1L << 53;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private final char givenMark;
    private char provenMark;

    /** Without a mark, both are accepted. */
    NumberText(@Nullable Character givenMark) {
        this.givenMark = givenMark == null ? NO_MARK : givenMark;
    }

    /** The only decimal mark under which the last text was a number, or {@link #NO_MARK}. */
    char provenMark() {
        return provenMark;
    }

    long parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** A finite number or an undecided one, as {@link Cells} holds them; else {@link Cells#NO_NUMBER}. */
    long parse(char[] text, int from, int to) {
        provenMark = NO_MARK;
        int start = afterSign(text, from, to);
        int at = start;
        long digits = 0;
        for (; at < to && isDigit(text[at]); at++) {
            digits = 10 * digits + (text[at] - '0');
        }
        int wholeCount = at - start;
        int fractionCount = 0;
        char mark = at < to && (text[at] == '.' || text[at] == ',') ? text[at++] : NO_MARK;
        for (; at < to && isDigit(text[at]); at++, fractionCount++) {
            digits = 10 * digits + (text[at] - '0');
        }
        if (wholeCount + fractionCount == 0 || (mark == ',' && fractionCount == 0)) {
            return Cells.NO_NUMBER;
        }
        boolean mayBeGrouped = wholeCount >= 1 && wholeCount <= 3 && text[start] != '0';
        if (at < to && !isExponent(text, at, to)) {
            return mayBeGrouped ? grouped(text, from, start + wholeCount, to) : Cells.NO_NUMBER;
        }
        int sign = text[from] == '-' ? -1 : 1;
        if (at == to && fractionCount == 3 && mayBeGrouped && mark != givenMark) {
            return givenMark == NO_MARK
                    ? Cells.undecided(mark, sign * (int) digits)
                    : Cells.number((double) (sign * digits));
        }
        if (!accept(fractionCount > 0 ? mark : NO_MARK)) {
            return Cells.NO_NUMBER;
        }
        if (at == to && wholeCount + fractionCount < POWERS_OF_TEN.length && digits <= LARGEST_EXACT) {
            // Both operands are exact, so the quotient is correctly rounded.
            return Cells.number(sign * ((double) digits / POWERS_OF_TEN[fractionCount]));
        }
        return mark == ','
                ? rewritten(text, from, to, NO_MARK)
                : finite(JavaDoubleParser.parseDouble(text, from, to - from));
    }

    /** As in 1,234,567.8 or 1 234,5, from the first grouping sign on. */
    private long grouped(char[] text, int from, int firstSign, int to) {
        char grouping = text[firstSign];
        if (GROUPING_SIGNS.indexOf(grouping) < 0) {
            return Cells.NO_NUMBER;
        }
        int at = firstSign;
        for (; at < to && text[at] == grouping; at += 4) {
            if (afterDigits(text, at + 1, to) != at + 4) {
                return Cells.NO_NUMBER;
            }
        }
        char mark = grouping == '.' ? ',' : grouping == ',' ? '.' : NO_MARK;
        if (at < to) {
            mark = text[at];
            if ((mark != '.' && mark != ',') || at + 1 == to || afterDigits(text, at + 1, to) != to) {
                return Cells.NO_NUMBER;
            }
        }
        return accept(mark) ? rewritten(text, from, to, grouping) : Cells.NO_NUMBER;
    }

    private boolean accept(char mark) {
        provenMark = mark;
        return mark == NO_MARK || givenMark == NO_MARK || mark == givenMark;
    }

    private static long rewritten(char[] text, int from, int to, char grouping) {
        char[] plain = new char[to - from];
        int length = 0;
        for (int at = from; at < to; at++) {
            if (text[at] != grouping) {
                plain[length++] = text[at] == ',' ? '.' : text[at];
            }
        }
        return finite(JavaDoubleParser.parseDouble(plain, 0, length));
    }

    private static long finite(double value) {
        return Double.isInfinite(value) ? Cells.NO_NUMBER : Cells.number(value);
    }

    private static boolean isExponent(char[] text, int at, int to) {
        int start = afterSign(text, at + 1, to);
        return (text[at] == 'e' || text[at] == 'E') && start < to && afterDigits(text, start, to) == to;
    }

    private static int afterSign(char[] text, int at, int to) {
        return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
    }

    private static int afterDigits(char[] text, int from, int to) {
        int at = from;
        while (at < to && isDigit(text[at])) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
