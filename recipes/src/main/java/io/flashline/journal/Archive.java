package io.flashline.journal;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.regex.Pattern;

/** A folder for the sealed parts of past years. A link stays in each one's place, so the journal reads as before. */
public record Archive(Path folder) {
    /** When a run ended, or a document was filed. Times are written in UTC. */
    private static final Pattern YEAR = Pattern.compile("\"(?:finishedAt|at)\":\"(\\d{4})-");

    /** How many parts were moved, or found again after the archive itself had moved. */
    public record Moved(int parts, long bytes) {}

    /** From this offset on, the journal needs no archive. */
    public static long endIn(Journal journal) {
        return Journal.unchecked(() -> endIn(journal.parts));
    }

    static long endIn(Parts parts) throws IOException {
        return Parts.endOf(
                parts.sealed().stream().filter(SealedPart::isArchived).toList());
    }

    /** Takes each part that has nothing from {@code before} or later. */
    public Moved take(Journal journal, Year before) throws IOException {
        BadInput.unless(Files.isDirectory(folder), folder + " is not a folder. Mount its disk, or make it.");
        Path real = folder.toRealPath();
        BadInput.unless(
                !real.startsWith(journal.data.root().toRealPath()), "The archive must be outside the data folder.");
        journal.seal();
        return journal.upkeep(() -> {
            Moved moved = new Moved(0, 0);
            for (SealedPart part : journal.parts.sealed()) {
                SealedPart target = new SealedPart(real.resolve(part.file().getFileName()), part.start(), part.end());
                boolean linked =
                        part.isArchived() && Files.readSymbolicLink(part.file()).equals(target.file());
                if (!linked && (part.isAway() ? target.isIntact() : isOld(part, before))) {
                    move(part, target);
                    moved = new Moved(moved.parts + 1, moved.bytes + Files.size(target.file()));
                }
            }
            return moved;
        });
    }

    private static boolean isOld(SealedPart part, Year before) throws IOException {
        BadInput.unless(part.isIntact(), part.file() + " is damaged. \"flashline backup\" mends it from the backup.");
        return YEAR.matcher(Lines.searchable(part.all(part.start(), part.end())))
                .results()
                .allMatch(year -> Integer.parseInt(year.group(1)) < before.getValue());
    }

    /** The link replaces the file in one step, and only after the archive's has been read back. */
    private static void move(SealedPart part, SealedPart target) throws IOException {
        if (!part.isAway()) {
            if (!Files.exists(target.file())) {
                Durable.write(target.file(), Files.readAllBytes(part.file()));
            }
            BadInput.unless(
                    Files.mismatch(part.file(), target.file()) < 0,
                    target.file() + " differs from this station's. Give each station an archive of its own.");
            // Root may be doing this for the service, which must still be able to read it.
            if ((int) Files.getAttribute(target.file(), "unix:uid") == 0) {
                Files.setOwner(target.file(), Files.getOwner(part.file()));
            }
        }
        Path link = part.file().resolveSibling(".link");
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, target.file());
        Durable.move(link, part.file());
    }
}
