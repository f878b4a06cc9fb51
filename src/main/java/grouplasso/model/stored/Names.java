package grouplasso.model.stored;

import java.util.List;

/** The user's names for the solver's indexes. */
public interface Names {
    /** The column's name, or {@code column=level} for an indicator. */
    String feature(int feature);

    String group(int group);

    int groupOf(int feature);

    /** The responses, classes or tasks. */
    List<String> outputs();

    static String indicator(String column, String level) {
        return column + "=" + level;
    }
}
