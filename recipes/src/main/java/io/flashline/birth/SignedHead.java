package io.flashline.birth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.journal.Chain;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;

/** A station's word on how its history stood. Whoever keeps one can later tell whether that history was rewritten or shortened. */
public record SignedHead(long offset, String sha256, Instant at, String key, String signature) {
    public static SignedHead of(Chain.Point point, StationKeys keys) {
        Instant at = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return new SignedHead(
                point.offset(),
                point.sha256(),
                at,
                keys.publicKey(),
                HexFormat.of().formatHex(keys.sign(message(point, at))));
    }

    public Chain.Point point() {
        return new Chain.Point(offset, sha256);
    }

    public boolean signatureFits() {
        return (key + signature).matches("\\p{XDigit}{192}")
                && StationKeys.verifies(
                        key, message(point(), at), HexFormat.of().parseHex(signature));
    }

    private static byte[] message(Chain.Point point, Instant at) {
        return ("flashline head " + point.offset() + " " + point.sha256() + " " + at).getBytes(UTF_8);
    }
}
