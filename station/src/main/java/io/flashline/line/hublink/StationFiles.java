package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.files.BadInput;
import io.flashline.line.Line;
import io.flashline.plant.Poll;
import io.flashline.plant.SharedFile;
import io.flashline.plant.SiteFiles;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps a managed station's parts, recipes, library and trusted keys as the hub has them. */
@Singleton
class StationFiles implements HubManaged {
    /** A run has read these before it starts. Any other file it may open at any step. */
    private static final Pattern READ_AT_START =
            Pattern.compile("(catalog|keys|recipes/released)/.*|recipes/[^/]*\\.ya?ml");

    /** Drafts stay where they are made. */
    private static final String DRAFTS = "recipes/drafts/";

    private final HubClient hub;
    private final Line line;
    private final Notices notices;
    private final Cabinet cabinet;
    private final SiteFiles files;
    private final Map<String, SharedFile> told = new TreeMap<>();
    private volatile @Nullable Map<String, SharedFile> wanted;
    private volatile @Nullable Map<String, SharedFile> inPlace;
    private Set<SharedFile> fetched = Set.of();

    StationFiles(Setup setup, HubClient hub, Line line, Notices notices, Cabinet cabinet) {

        this.hub = hub;
        this.line = line;
        this.notices = notices;
        this.cabinet = cabinet;
        this.files = new SiteFiles(setup.data());
    }

    @Override
    public String kind() {
        return SharedFile.SHELF.kind();
    }

    @Override
    public void adopt(List<Filing> filings) {
        filings.stream()
                .map(SharedFile.SHELF::read)
                .filter(file -> SiteFiles.isShared(file.path()) && !file.path().startsWith(DRAFTS))
                .forEach(file -> told.put(file.path(), file));
    }

    /** Files that belong together can be on two pages of the hub's news. */
    void caughtUp() {
        wanted = new TreeMap<>(told);
    }

    /** Whether all that the hub has told of is here. */
    boolean areCurrent() {
        return told.equals(inPlace);
    }

    void follow() {
        Map<String, SharedFile> now = wanted;
        if (now == null) {
            return;
        }
        try {
            follow(now);
        } catch (IOException | UncheckedIOException | BadInput e) {
            line.resumeStarts();
            notices.post(
                    Notices.Topic.HUB_FILES,
                    "The hub's latest parts, recipes and files are not here yet: " + e.getMessage() + ".");
        }
    }

    private void follow(Map<String, SharedFile> now) throws IOException {
        SiteFiles.Scan scan = files.scan();
        if (scan.changing().stream().anyMatch(now::containsKey)) {
            return;
        }
        Map<Boolean, List<SharedFile>> same = now.values().stream()
                .collect(Collectors.partitioningBy(file -> Objects.equals(file.sha256(), scan.sha256(file.path()))));
        requireNonNull(same.get(true)).forEach(files::agree);
        List<SharedFile> changes = requireNonNull(same.get(false));
        if (!fetched.containsAll(changes)) {
            line.resumeStarts();
            for (SharedFile file : changes) {
                files.fetch(
                        file,
                        (sha256, number) -> hub.ask("chunk", new Poll.ChunkQuestion(sha256, number), Poll.Chunk.class)
                                .bytes());
            }
            fetched = Set.copyOf(changes);
        }
        boolean inUse = changes.stream()
                .anyMatch(file -> scan.sha256(file.path()) != null
                        && !READ_AT_START.matcher(file.path()).matches());
        if (changes.isEmpty()) {
            line.resumeStarts();
        } else if (!line.betweenRuns(inUse, () -> install(changes, scan))) {
            notices.post(Notices.Topic.HUB_FILES, LinePhrase.SWITCHING);
            return;
        }
        fetched = Set.of();
        files.save();
        inPlace = now;
        noteOwn(scan.files().keySet().stream()
                .filter(path -> !now.containsKey(path) && !path.startsWith(DRAFTS))
                .toList());
    }

    /** By path, so the library comes before the recipes that name its files, in case the power fails in between. */
    private void install(List<SharedFile> changes, SiteFiles.Scan before) {
        fetched = Set.of();
        try {
            for (SharedFile file : changes) {
                files.install(file, before)
                        .ifPresent(kept -> cabinet.file(Audit.of(
                                Audit.STATION, "file", file.path() + " was not the hub's. It is kept as " + kept)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void noteOwn(List<String> own) {
        if (own.isEmpty()) {
            notices.clear(Notices.Topic.HUB_FILES);
        } else {
            notices.post(
                    Notices.Topic.HUB_FILES,
                    "This station has files that the hub lacks, so it may work differently from the others: "
                            + own.stream().limit(5).collect(joining(", ")) + (own.size() > 5 ? " and more" : "")
                            + ". Move them to the hub, or delete them.");
        }
    }
}
