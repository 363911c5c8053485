package io.flashline.journal;

import static java.util.Comparator.comparingLong;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parts in a folder. Their names say where they belong: START.log is plain, and sealed/START-END.zst is sealed.
 * Parts can overlap, because a new one is always written before the one that it replaces is deleted.
 */
final class Parts implements JournalBytes {
    private static final Pattern PLAIN = Pattern.compile("(\\d{15})\\.log");
    private static final Pattern SEALED = Pattern.compile("(\\d{15})-(\\d{15})\\.zst");
    private static final Comparator<SealedPart> IN_ORDER =
            comparingLong(SealedPart::start).thenComparingLong(SealedPart::end);

    private final Path folder;
    private final boolean isCopy;

    // There are thousands, so they are listed again only when one is missed.
    private volatile List<SealedPart> lastListed = List.of();

    /** In a copy, journal.log is a part like any other, and starts at 0. */
    Parts(Path folder, boolean isCopy) {
        this.folder = folder;
        this.isCopy = isCopy;
    }

    Path plainFile(long start) {
        return folder.resolve(String.format(Locale.ROOT, "%015d.log", start));
    }

    SealedPart sealedPart(long start, long end) {
        return new SealedPart(
                folder.resolve(String.format(Locale.ROOT, "sealed/%015d-%015d.zst", start, end)), start, end);
    }

    List<SealedPart> plain() throws IOException {
        List<SealedPart> parts = new ArrayList<>();
        for (Path file : list(folder)) {
            Matcher name = PLAIN.matcher(file.getFileName().toString());
            if (name.matches() || (isCopy && file.endsWith(Head.NAME))) {
                long start = name.matches() ? Long.parseLong(name.group(1)) : 0;
                parts.add(new SealedPart(file, start, start + file.toFile().length()));
            }
        }
        parts.sort(IN_ORDER);
        return parts;
    }

    List<SealedPart> sealed() throws IOException {
        List<SealedPart> parts = new ArrayList<>();
        for (Path file : list(folder.resolve("sealed"))) {
            Matcher name = SEALED.matcher(file.getFileName().toString());
            if (name.matches()) {
                parts.add(new SealedPart(file, Long.parseLong(name.group(1)), Long.parseLong(name.group(2))));
            }
        }
        parts.sort(IN_ORDER);
        lastListed = parts;
        return parts;
    }

    static long endOf(List<SealedPart> parts) {
        return parts.stream().mapToLong(SealedPart::end).max().orElse(0);
    }

    /** It looks where a part goes after where it comes from, so it finds one that is being sealed. */
    Optional<SealedPart> find(long offset) throws IOException {
        Optional<SealedPart> found = last(lastListed, offset);
        found = found.isPresent() ? found : last(plain(), offset);
        return found.isPresent() ? found : last(sealed(), offset);
    }

    /** Where the part with this offset ends, or, if that is lost, where the next begins. At most {@code limit}. */
    long boundaryAfter(long offset, long limit) throws IOException {
        Optional<SealedPart> part = find(offset);
        return part.isPresent()
                ? Math.min(limit, part.get().end())
                : Stream.concat(plain().stream(), lastListed.stream())
                        .mapToLong(SealedPart::start)
                        .filter(start -> start > offset)
                        .reduce(limit, Math::min);
    }

    @Override
    public byte[] some(long from, long to) throws IOException {
        try {
            return read(from, to);
        } catch (NoSuchFileException replaced) {
            sealed();
            return read(from, to);
        }
    }

    private byte[] read(long from, long to) throws IOException {
        Optional<SealedPart> part = find(from);
        return part.isPresent()
                ? part.get().some(from, to)
                : Lines.lost(boundaryAfter(from, Math.min(to, from + SealedPart.BYTES)) - from);
    }

    private static Optional<SealedPart> last(List<SealedPart> parts, long offset) {
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (parts.get(i).has(offset)) {
                return Optional.of(parts.get(i));
            }
        }
        return Optional.empty();
    }

    private static List<Path> list(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
                listing.forEach(files::add);
            }
        }
        return files;
    }
}
