package grouplasso.platform.web;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import grouplasso.platform.Refusal;
import grouplasso.platform.Settings;
import grouplasso.platform.budget.RequestMemory;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Reads a request's body as JSON, strictly, whatever content type it claims. */
@Component
public class JsonBody {
    private static final int BLOCK_BYTES = 1 << 20;

    /** A label of two bytes becomes an object, a tree node and their places in lists. */
    private static final int HEAP_PER_BYTE = 20;

    private final JsonMapper mapper;
    private final RequestMemory memory;
    private final long limit;

    JsonBody(Settings settings, RequestMemory memory) {
        this.memory = memory;
        this.limit = settings.limits().requestSize().toBytes();
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(settings.limits().jsonDepth())
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        this.mapper = JsonMapper.builder(factory)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .changeDefaultNullHandling(nulls -> JsonSetter.Value.forContentNulls(Nulls.FAIL))
                .addModule(new SimpleModule()
                        .addDeserializer(Long.class, new WholeNumber<>(Long.class, Long::valueOf))
                        .addDeserializer(Integer.class, new WholeNumber<>(Integer.class, Math::toIntExact)))
                .build();
    }

    public <T> T read(HttpServletRequest request, Class<T> type) {
        try {
            T value = mapper.readValue(buffered(request), type);
            if (value == null) {
                throw JsonErrors.notAnObject();
            }
            return value;
        } catch (JacksonException e) {
            throw JsonErrors.explain(e);
        } catch (IOException e) {
            throw brokenBody();
        }
    }

    public static Refusal brokenBody() {
        return Refusal.malformed(null, "The body stopped before its end.");
    }

    private InputStream buffered(HttpServletRequest request) throws IOException {
        requireWithinLimit(request.getContentLengthLong());
        List<InputStream> blocks = new ArrayList<>();
        long size = 0;
        byte[] block;
        do {
            block = request.getInputStream().readNBytes(BLOCK_BYTES);
            size += block.length;
            requireWithinLimit(size);
            memory.hold("The request", block.length);
            blocks.add(new ByteArrayInputStream(block));
        } while (block.length == BLOCK_BYTES);
        memory.hold("The request", size * HEAP_PER_BYTE);
        return new SequenceInputStream(Collections.enumeration(blocks));
    }

    private void requireWithinLimit(long size) {
        if (size > limit) {
            throw Refusal.tooLarge("The request is larger than the limit of " + Refusal.size(limit)
                    + " (grouplasso.limits.request-size).");
        }
    }

    /** Takes 5.0, as languages without integers write it, and refuses 5.5, which Jackson would cut to 5. */
    private static final class WholeNumber<T> extends ValueDeserializer<T> {
        private final Class<T> type;
        private final LongFunction<T> narrow;

        WholeNumber(Class<T> type, LongFunction<T> narrow) {
            this.type = type;
            this.narrow = narrow;
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) {
            if (!parser.currentToken().isNumeric()) {
                return context.reportInputMismatch(type, "Not a number");
            }
            try {
                return narrow.apply(parser.getDecimalValue().longValueExact());
            } catch (ArithmeticException | NumberFormatException e) {
                return context.reportInputMismatch(type, "Not whole, or out of range");
            }
        }
    }
}
