package grouplasso.platform.access;

import grouplasso.platform.web.Problem;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** With credentials, /api needs a bearer token. The page, the API's description and the probes hold no user data. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(SecurityConfiguration.class);
    private static final String POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private static final String SWAGGER_POLICY = POLICY + "; style-src 'self' 'unsafe-inline'";

    @Bean
    SecurityFilterChain securityFilterChain(
            HttpSecurity http, Environment environment, ObjectProvider<JwtDecoder> decoder) {
        AccessSettings access = new AccessSettings(environment);
        // No cookies: a forged request carries no credentials, and BrowserGuard covers a service that has none.
        http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.addHeaderWriter(SecurityConfiguration::writeContentPolicy)
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)));
        if (access.needsCredentials()) {
            requireBearer(http, new BearerAuthentication(new ApiKeys(access.keys()), decoder.getIfAvailable()));
        } else {
            if (!access.loopbackOnly()) {
                LOG.warn("grouplasso.access.allow-anonymous is set: anybody who can reach the service can use it");
            }
            http.addFilterAfter(new BrowserGuard(access.loopbackOnly()), HeaderWriterFilter.class);
        }
        return http.build();
    }

    private static void requireBearer(HttpSecurity http, BearerAuthentication authentication) {
        http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/api/**")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .exceptionHandling(errors -> errors.authenticationEntryPoint(SecurityConfiguration::challenge))
                .oauth2ResourceServer(server -> server.authenticationManagerResolver(request -> authentication)
                        .bearerTokenResolver(BearerAuthentication::tokenOf)
                        .authenticationEntryPoint(SecurityConfiguration::challenge)
                        .withObjectPostProcessor(new ObjectPostProcessor<BearerTokenAuthenticationFilter>() {
                            @Override
                            public <F extends BearerTokenAuthenticationFilter> F postProcess(F filter) {
                                // The default handler rethrows when the issuer is away, which would be a 500.
                                filter.setAuthenticationFailureHandler(SecurityConfiguration::challenge);
                                return filter;
                            }
                        }));
    }

    private static void writeContentPolicy(HttpServletRequest request, HttpServletResponse response) {
        boolean swagger = request.getRequestURI().startsWith(request.getContextPath() + "/swagger-ui/");
        response.setHeader("Content-Security-Policy", swagger ? SWAGGER_POLICY : POLICY);
    }

    private static void challenge(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        if (failure instanceof AuthenticationServiceException) {
            LOG.warn("A token could not be checked: {}", failure.getMessage());
            Problem.of(HttpStatus.SERVICE_UNAVAILABLE, "The OIDC issuer's keys cannot be fetched now.", null)
                    .send(response);
            return;
        }
        boolean presented = BearerAuthentication.tokenOf(request) != null;
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, presented ? "Bearer error=\"invalid_token\"" : "Bearer");
        String detail = presented
                ? "The key or token in the Authorization header is unknown, expired or meant for another service."
                : "This service needs a key. Send the header 'Authorization: Bearer KEY'.";
        Problem.of(HttpStatus.UNAUTHORIZED, detail, HttpHeaders.AUTHORIZATION).send(response);
    }
}
