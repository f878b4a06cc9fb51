package grouplasso.dataset;

import java.util.Optional;

/** Tells whether a dataset may be deleted. */
public interface DatasetUse {
    /** The id of an unfinished fit that needs the dataset. */
    Optional<String> unfinishedFit(String datasetId);
}
