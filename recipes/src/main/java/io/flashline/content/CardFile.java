package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file to put on a card. {@code mode} is octal and {@code owner} is UID:GID. What is null is as the file was, or usual. */
public record CardFile(
        String path,
        byte[] bytes,
        boolean secret,
        @Nullable String mode,
        @Nullable String owner,
        boolean append,
        boolean replaceLink) {
    private static final int NAME_BYTES = 255;
    private static final int PATH_BYTES = 1024;

    public CardFile {
        check(path, mode, owner);
        path = absolute(path);
    }

    public CardFile(String path, byte[] bytes, boolean secret, @Nullable String mode, @Nullable String owner) {
        this(path, bytes, secret, mode, owner, false, false);
    }

    /** With these bytes before its own. */
    CardFile after(byte[] old) {
        return new CardFile(
                path,
                ByteBuffer.allocate(old.length + bytes.length)
                        .put(old)
                        .put(bytes)
                        .array(),
                secret,
                mode,
                owner,
                false,
                replaceLink);
    }

    /** A name must mean the same to FAT, ext4 and their tools. */
    public static void check(String path, @Nullable String mode, @Nullable String owner) {
        BadInput.unless(path.getBytes(UTF_8).length <= PATH_BYTES, "a path has at most " + PATH_BYTES + " bytes.");
        for (String name : absolute(path).substring(1).split("/", -1)) {
            BadInput.unless(
                    name.matches("(?! )[^\\p{Cc}\"*:<>?\\\\|\\[\\]]*[^\\p{Cc}\"*:<>?\\\\|\\[\\]. ]")
                            && name.getBytes(UTF_8).length <= NAME_BYTES,
                    "the path " + path
                            + " cannot be used. Part its names with /. Each has 1 to 255 bytes, none of \" * : < > ? \\ | [ ],"
                            + " and does not end in a dot or a space.");
        }
        BadInput.unless(mode == null || mode.matches("0?[0-7]{3}"), "mode must be octal, such as 0600.");
        BadInput.unless(
                owner == null || owner.matches("(0|[1-9]\\d{0,8}):(0|[1-9]\\d{0,8})"),
                "owner must be two numbers, such as 1000:1000.");
    }

    /** In any letter case, as FAT sees them. */
    public static void requireApart(List<String> paths) {
        List<String> folded = paths.stream()
                .map(path -> absolute(path).toLowerCase(Locale.ROOT) + "/")
                .toList();
        for (int i = 0; i < folded.size(); i++) {
            String path = folded.get(i);
            BadInput.unless(
                    folded.stream().filter(other -> other.startsWith(path)).count() == 1,
                    paths.get(i) + " is written twice, or is also a folder.");
        }
    }

    /** The folders that it is in, the outermost first. */
    List<String> folders() {
        return IntStream.range(1, path.length())
                .filter(at -> path.charAt(at) == '/')
                .mapToObj(at -> path.substring(0, at))
                .toList();
    }

    private static String absolute(String path) {
        return path.startsWith("/") ? path : "/" + path;
    }
}
