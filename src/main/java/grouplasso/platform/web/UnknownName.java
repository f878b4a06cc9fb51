package grouplasso.platform.web;

import static grouplasso.model.request.Words.quote;

import grouplasso.model.request.Spelling;
import grouplasso.platform.Refusal;
import java.util.Collection;
import java.util.List;

/** The refusal of a field or parameter that the API does not know. */
final class UnknownName {
    private UnknownName() {}

    /** {@code path} ends in {@code name}. */
    static Refusal refusal(String kind, String path, String name, Collection<?> known) {
        List<String> names = known.stream().map(String::valueOf).sorted().toList();
        String help = Spelling.suggestion(name, names.stream());
        if (help.isEmpty()) {
            help = names.isEmpty() ? " This call takes none." : " The known ones are " + String.join(", ", names) + ".";
        }
        return Refusal.malformed(path, "Unknown " + kind + " " + quote(path) + "." + help);
    }
}
