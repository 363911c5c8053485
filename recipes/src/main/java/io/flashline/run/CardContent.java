package io.flashline.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a card holds as it leaves the station.
 *
 * @param name an image's file, a program's name, or a host log's number
 * @param sha256 of an image's file, if the recipe pins it
 * @param partition where the files are
 * @param items the paths of files, or the file systems that were made
 * @param changedBy a program that wrote over some of it afterwards
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CardContent(
        Kind kind,
        @Nullable String name,
        @Nullable String sha256,
        @Nullable Integer partition,
        @Nullable List<String> items,
        @Nullable String changedBy) {

    public enum Kind {
        /** All of the card that no later entry covers. */
        ERASED,
        TEST_DATA,
        IMAGE,
        FILE_SYSTEMS,
        FILES,
        HOST_LOG,
        /** What the recipe says that a program writes. */
        PROGRAM_DATA,
        /** A program ran, and the recipe does not say whether it writes. */
        UNKNOWN,
        BOOT_AREA,
        BOOT_SETTINGS,
        /** Outside every file system. */
        RAW
    }

    public static CardContent of(Kind kind) {
        return new CardContent(kind, null, null, null, null, null);
    }

    public static CardContent named(Kind kind, String name) {
        return new CardContent(kind, name, null, null, null, null);
    }

    public static CardContent erasedArea(@Nullable String name) {
        return new CardContent(Kind.BOOT_AREA, name, null, null, List.of("erased"), null);
    }

    public CardContent afterChangeBy(String program) {
        return new CardContent(kind, name, sha256, partition, items, program);
    }

    /** As a certificate says it. */
    public String describe() {
        String list = items == null ? "" : String.join(", ", items);
        return switch (kind) {
                    case ERASED -> "erased";
                    case TEST_DATA -> "test data";
                    case IMAGE -> "the image " + name + (sha256 == null ? "" : ", SHA-256 " + sha256);
                    case FILE_SYSTEMS -> "new file systems: " + list;
                    case FILES -> "in partition " + partition + ": " + list;
                    case HOST_LOG -> "host log " + name;
                    case BOOT_AREA -> name + ": " + list;
                    case BOOT_SETTINGS -> "boot settings: " + list;
                    case RAW -> list;
                    case PROGRAM_DATA -> "what the program " + name + " wrote";
                    case UNKNOWN -> "whatever the program " + name + " may have written";
                }
                + (changedBy == null ? "" : " (changed afterwards by the program " + changedBy + ")");
    }
}
