package grouplasso.fit;

import grouplasso.dataset.DatasetService;
import grouplasso.fit.store.FitRepository;
import grouplasso.platform.Settings;
import grouplasso.platform.Ticker;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Deletes old fits and datasets, where the settings ask for it. Replicas may do so at the same time. */
@Component
class Retention implements AutoCloseable {
    private final Ticker ticker;

    Retention(Settings settings, FitRepository fits, DatasetService datasets) {
        Settings.Retention keep = settings.retention();
        ticker = new Ticker("retention", keep.interval(), () -> {
            if (keep.fits() != null) {
                fits.finishedBefore(Instant.now().minus(keep.fits())).forEach(fits::delete);
            }
            if (keep.datasets() != null) {
                datasets.deleteCreatedBefore(Instant.now().minus(keep.datasets()));
            }
        });
    }

    @Override
    public void close() {
        ticker.close();
    }
}
