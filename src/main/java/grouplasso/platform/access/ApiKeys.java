package grouplasso.platform.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Named keys. Only digests are kept, and every one is compared in full, so timing tells nothing about a key. */
final class ApiKeys {
    private static final int SHORTEST_KEY = 16;

    private final Map<Owner, byte[]> digests = new LinkedHashMap<>();

    ApiKeys(Map<String, String> keys) {
        keys.forEach((name, padded) -> {
            String key = padded.strip();
            if (key.length() < SHORTEST_KEY) {
                throw new UnsafeAccessException(
                        "The API key named '" + name + "' is shorter than " + SHORTEST_KEY + " characters.",
                        "Use a long random key, such as the output of: openssl rand -hex 24");
            }
            if (ownerOf(key).isPresent()) {
                throw new UnsafeAccessException(
                        "The API key named '" + name + "' is the same as another.", "Give each name its own key.");
            }
            digests.put(Owner.ofKey(name), digest(key));
        });
    }

    Optional<Owner> ownerOf(String key) {
        byte[] presented = digest(key);
        Owner found = null;
        for (Map.Entry<Owner, byte[]> known : digests.entrySet()) {
            if (MessageDigest.isEqual(known.getValue(), presented)) {
                found = known.getKey();
            }
        }
        return Optional.ofNullable(found);
    }

    private static byte[] digest(String key) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
