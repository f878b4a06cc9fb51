package grouplasso.fit.diagnostics;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.annotation.Validated;

/** What one report may use beyond the memory of its fit. docs/diagnostics.md explains each. */
@Validated
@ConfigurationProperties("grouplasso.diagnostics")
record DiagnosticsSettings(
        @DefaultValue("1m") @DurationMin(nanos = 1) Duration maxTime,
        @DefaultValue("1GB") DataSize maxMemory) {}
