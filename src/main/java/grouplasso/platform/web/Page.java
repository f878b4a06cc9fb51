package grouplasso.platform.web;

import java.util.List;

/** A slice of a list of {@code total} items. */
public record Page<T>(List<T> items, long total, int offset, int limit) {
    public static <T> Page<T> of(List<T> items, long total, Paging paging) {
        return new Page<>(items, total, paging.offset(), paging.limit());
    }
}
