package grouplasso.dataset;

import java.time.Instant;

/** What the store knows of a dataset without opening it. */
public record DatasetRow(
        String id, String name, int rows, int columns, long heapBytes, long storedBytes, Instant createdAt) {}
