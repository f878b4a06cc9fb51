package grouplasso.platform.web;

import grouplasso.platform.Refusal;

/** The slice of a list that a call asks for. */
public record Paging(int offset, int limit) {
    public static Paging of(int offset, int limit, int largestLimit) {
        return of("offset", offset, "limit", limit, largestLimit);
    }

    public static Paging of(String offsetName, int offset, String limitName, int limit, int largestLimit) {
        if (offset < 0) {
            throw Refusal.malformed(offsetName, offsetName + " must be 0 or more, not " + offset + ".");
        }
        if (limit < 1 || limit > largestLimit) {
            throw Refusal.malformed(
                    limitName, limitName + " must be from 1 to " + largestLimit + ", not " + limit + ".");
        }
        return new Paging(offset, limit);
    }

    public int from(int size) {
        return Math.min(offset, size);
    }

    public int to(int size) {
        return (int) Math.min((long) offset + limit, size);
    }
}
