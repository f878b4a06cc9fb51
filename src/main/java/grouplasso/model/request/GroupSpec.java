package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Columns that are selected or left out together.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record GroupSpec(
        @Schema(
                description = "The name under which results list the group.",
                requiredMode = Schema.RequiredMode.REQUIRED)
        @Nullable
        String name,

        @Schema(
                description = "Feature columns, adjacent or not. A categorical column brings all its levels.",
                requiredMode = Schema.RequiredMode.REQUIRED)
        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        @Nullable
        List<String> columns,

        @Schema(
                description =
                        "Multiplies the group's norm in the penalty; 0 leaves the group unpenalised. Default: by groupWeighting.",
                minimum = "0")
        @Nullable
        Double weight) {

    public List<String> columnsOrNone() {
        return columns == null ? List.of() : columns;
    }
}
