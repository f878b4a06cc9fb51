package grouplasso.table;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Removes differences between texts that nobody can see. */
final class CellText {
    private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}]");
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cntrl}\\u00A0]+");

    private CellText() {}

    /** Spaces of any kind, control characters and stray byte-order marks. */
    static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }

    /** Unpadded, with composed accents and one kind of line end. */
    static String level(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        String trimmed = text.substring(from, to);
        if (isPrintableAscii(trimmed)) {
            return trimmed;
        }
        String storable = UNSTORABLE.matcher(trimmed).replaceAll("\uFFFD").replace("\r\n", "\n");
        return Normalizer.normalize(storable, Normalizer.Form.NFC);
    }

    /** As a level, and on one line, so that it can be typed into a request. */
    static String name(String text) {
        String level = level(text);
        return isPrintableAscii(level) ? level : BREAKS.matcher(level).replaceAll(" ");
    }

    private static boolean isPrintableAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
