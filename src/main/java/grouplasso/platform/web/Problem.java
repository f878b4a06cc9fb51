package grouplasso.platform.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** The body of every error. */
@Schema(description = "An RFC 9457 problem document")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,

        @Schema(description = "The cause, naming the field, column, row or limit at fault")
        String detail,

        @Schema(description = "The request field, query parameter or header at fault") @Nullable
        String field) {
    private static final String RETRY_AFTER_SECONDS = "2";

    public static Problem of(HttpStatus status, String detail, @Nullable String field) {
        return new Problem("about:blank", status.getReasonPhrase(), status.value(), detail, field);
    }

    /** Writes the whole response, whatever the caller said it accepts. */
    public void send(HttpServletResponse response) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        response.resetBuffer();
        response.setStatus(status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (status == HttpStatus.TOO_MANY_REQUESTS.value() || status == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS);
        }
        byte[] body = JsonMapper.shared().writeValueAsBytes(this);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
