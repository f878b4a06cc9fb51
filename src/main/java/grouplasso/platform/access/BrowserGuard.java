package grouplasso.platform.access;

import static grouplasso.model.request.Words.quote;

import grouplasso.platform.web.Problem;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Without credentials, any web page that the user opens could call the service: directly, which shows in Origin, or
 * by pointing its own name at 127.0.0.1, which shows in Host.
 */
final class BrowserGuard extends OncePerRequestFilter {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private final boolean loopbackOnly;

    BrowserGuard(boolean loopbackOnly) {
        this.loopbackOnly = loopbackOnly;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String host = request.getHeader(HttpHeaders.HOST);
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (loopbackOnly && host != null && !LOOPBACK_HOST.matcher(host).matches()) {
            refuse(
                    response,
                    HttpHeaders.HOST,
                    "Host " + quote(host) + " is refused: without credentials the service answers only as"
                            + " localhost. Set grouplasso.access.keys, or grouplasso.access.allow-anonymous.");
        } else if (origin != null && !isOwn(origin, request)) {
            refuse(
                    response,
                    HttpHeaders.ORIGIN,
                    "Origin " + quote(origin) + " is refused: pages of other sites may not call the service.");
        } else {
            chain.doFilter(request, response);
        }
    }

    /** A page of another site cannot set X-Forwarded-Host: that takes a preflight request, which ends here. */
    private static boolean isOwn(String origin, HttpServletRequest request) {
        String authority = origin.replaceFirst("^https?://", "");
        return authority.equalsIgnoreCase(request.getHeader(HttpHeaders.HOST))
                || authority.equalsIgnoreCase(request.getHeader("X-Forwarded-Host"));
    }

    private static void refuse(HttpServletResponse response, String header, String detail) throws IOException {
        Problem.of(HttpStatus.FORBIDDEN, detail, header).send(response);
    }
}
