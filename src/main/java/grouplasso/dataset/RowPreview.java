package grouplasso.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "A window on a dataset, as it was read. A cell is a number, text, or null if missing.")
record RowPreview(List<String> columns, List<List<@Nullable Object>> rows, int offset, int total) {}
