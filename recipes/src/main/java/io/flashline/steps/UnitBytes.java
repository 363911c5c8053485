package io.flashline.steps;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Bytes that are not text: a file as it is, or what a unit's values spell. */
final class UnitBytes {
    /** The largest boot area that an eMMC can have. */
    static final int MOST = 32 << 20;

    /** No message quotes the text, which may be secret. */
    enum Decoding {
        HEX,
        BASE64;

        byte[] decode(String text, String target) {
            try {
                byte[] bytes = this == HEX
                        ? HexFormat.of().parseHex(text.replaceAll("(?i)\\b0x|[\\s:-]", ""))
                        : Base64.getDecoder().decode(text.replaceAll("\\s", ""));
                if (bytes.length > 0) {
                    return bytes;
                }
            } catch (IllegalArgumentException unreadable) {
                // Its message shows the text.
            }
            throw new Stop(
                    Cause.BAD_UNIT_VALUE, "The value for " + target + " is empty, or is not " + Names.of(this) + ".");
        }
    }

    private UnitBytes() {}

    static byte[] ofFile(Path file, @Nullable String sha256) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST + 1);
            BadInput.unless(bytes.length > 0 && bytes.length <= MOST, file + " must have from 1 byte to 32 MiB.");
            String found = HexFormat.of().formatHex(Digests.start("SHA-256").digest(bytes));
            BadInput.unless(
                    sha256 == null || sha256.equalsIgnoreCase(found),
                    file + " has changed: its SHA-256 is " + found + ", not the pinned " + sha256 + ".");

            return bytes;
        } catch (IOException e) {
            throw new BadInput(file + " cannot be used: " + BadInput.describe(e) + ".");
        }
    }
}
