package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * U-Boot's stored variables, as its build has them.
 *
 * @param bytes CONFIG_ENV_SIZE
 * @param secondOffset CONFIG_ENV_OFFSET_REDUND, for a build that keeps two copies
 */
record UBootEnvironment(
        int bytes,
        @Nullable Long secondOffset,
        @Default("false") boolean bigEndian) {
    UBootEnvironment {
        BadInput.unless(bytes >= 16 && bytes <= UnitBytes.MOST, "the bytes of u-boot must be from 16 to 32 MiB.");
    }

    /** From lines of NAME=VALUE. No message quotes one, since it may be secret. */
    byte[] of(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        BadInput.unless(
                !lines.isEmpty() && lines.stream().allMatch(line -> line.matches("(?s)[^\\s=]+=[^\\x00]*")),
                "each line of a U-Boot environment is NAME=VALUE.");
        // U-Boot drops a backslash as it reads the environment, and mkenvimage joins lines at one.
        BadInput.unless(
                lines.stream().noneMatch(line -> line.contains("\\")),
                "a U-Boot environment with a backslash would not read back as it is written.");
        byte[] variables = (String.join("\0", lines) + "\0\0").getBytes(UTF_8);
        int start = secondOffset == null ? Integer.BYTES : Integer.BYTES + 1;
        BadInput.unless(
                start + variables.length <= bytes,
                "the U-Boot environment needs " + (start + variables.length) + " bytes, and has " + bytes + ".");
        // Of two copies, each has a flag behind its checksum, in which 1 says that it is in use.
        ByteBuffer stored = ByteBuffer.allocate(bytes)
                .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(Integer.BYTES, (byte) 1)
                .put(start, variables);
        CRC32 crc = new CRC32();
        crc.update(stored.slice(start, bytes - start));
        return stored.putInt(0, (int) crc.getValue()).array();
    }
}
