package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The files of a FAT. mtools stores some names only in a code page, and drops a replaced file's attributes, so it is not used. */
final class FatFiles {
    private static final long LARGEST_FILE = 0xFFFF_FFFFL;
    private final ImageBytes volume;
    private final FatLayout layout;
    private final FatTable table;
    /** By their first cluster. */
    private final Map<Integer, FatFolder> folders = new HashMap<>();

    private final Set<Integer> changed = new HashSet<>();

    FatFiles(ImageBytes volume) {
        this.volume = volume;
        layout = FatLayout.in(volume).orElseThrow(() -> new BadInput("Its partition holds neither FAT nor ext4."));
        table = new FatTable(layout, volume);
    }

    /** Every file, under its whole path. */
    List<StoredFile> all() {
        List<StoredFile> files = new ArrayList<>();
        collect("", layout.rootCluster(), files, new HashSet<>());
        return files;
    }

    /** Everything but what its files hold. */
    List<Extent> bookkeeping() {
        all();
        return Stream.concat(
                        Stream.of(new Extent(0, layout.dataStart())),
                        folders.keySet().stream().flatMap(first -> table.places(first).stream()))
                .toList();
    }

    /** Makes the folders that are missing. Returns the first cluster of the last. */
    int makeFolders(List<String> names, LocalDateTime at) {
        int parent = layout.rootCluster();
        for (String name : names) {
            if (named(parent, name).isEmpty()) {
                int cluster = table.extend(0);
                folder(parent).add(name, at).written(cluster, 0, FatFolder.FOLDER, at);
                folders.put(cluster, new FatFolder(cluster, parent == layout.rootCluster() ? 0 : parent, at));
                changed.addAll(List.of(parent, cluster));
            }
            FatFolder.Entry found = folder(parent).find(name).orElseThrow();
            BadInput.unless(found.isFolder(), "Its " + name + " is not a folder.");
            parent = found.cluster(layout);
        }
        return parent;
    }

    /** Empty if there is no such file. */
    Optional<StoredFile> find(String path) {
        return all().stream()
                .filter(file -> FatNames.folded(file.name()).equals(FatNames.folded(path)))
                .findFirst();
    }

    /** {@code path} begins with a slash. The volume is whole again only after {@link #save}. */
    void put(FileChannel file, String path, InputStream content, LocalDateTime at) throws IOException {
        List<String> names = List.of(path.substring(1).split("/", -1));
        String name = names.get(names.size() - 1);
        int parent = makeFolders(names.subList(0, names.size() - 1), at);
        FatFolder.Entry entry =
                named(parent, name).orElseGet(() -> folder(parent).add(name, at));
        BadInput.unless(!entry.isFolder(), "Its " + path + " is a folder.");
        table.free(entry.cluster(layout));
        int first = 0;
        int last = 0;
        long size = 0;
        for (byte[] piece = content.readNBytes(layout.clusterBytes());
                piece.length > 0;
                piece = content.readNBytes(layout.clusterBytes())) {
            last = table.extend(last);
            first = first == 0 ? last : first;
            size += piece.length;
            BadInput.unless(size <= LARGEST_FILE, "A FAT holds no file of 4 GiB, such as " + path + ".");
            SparseFiles.put(
                    file, layout.place(last).offset(), ByteBuffer.wrap(Arrays.copyOf(piece, layout.clusterBytes())));
        }
        entry.written(first, size, FatFolder.ARCHIVE, at);
        changed.add(parent);
    }

    void save(FileChannel file) {
        for (int first : new TreeSet<>(changed)) {
            FatFolder folder = folder(first);
            while (Extent.total(places(first)) < folder.bytes()) {
                BadInput.unless(first != 0, "The root folder of its FAT is full. Put the files into a folder.");
                List<Integer> chain = table.chain(first);
                table.extend(chain.get(chain.size() - 1));
            }
            ByteBuffer stored = folder.stored((int) Extent.total(places(first)));
            int at = 0;
            for (Extent place : places(first)) {
                SparseFiles.put(file, place.offset(), stored.slice(at, (int) place.length()));
                at += (int) place.length();
            }
        }
        table.save(file);
    }

    private Optional<FatFolder.Entry> named(int parent, String name) {
        Optional<FatFolder.Entry> found = folder(parent).find(name);
        found.ifPresent(entry -> BadInput.unless(
                FatNames.folded(entry.name()).equals(FatNames.folded(name)),
                "On its FAT, " + name + " is the short name of " + entry.name() + ". Use another name."));
        return found;
    }

    private void collect(String path, int first, List<StoredFile> files, Set<Integer> seen) {
        BadInput.unless(seen.add(first), "Its FAT is damaged. Run fsck.fat on the master.");
        for (FatFolder.Entry entry : folder(first).entries()) {
            if (entry.isFolder()) {
                collect(path + "/" + entry.name(), entry.cluster(layout), files, seen);
            } else {
                files.add(new StoredFile(path + "/" + entry.name(), entry.size(), table.places(entry.cluster(layout))));
            }
        }
    }

    private FatFolder folder(int first) {
        return folders.computeIfAbsent(
                first,
                unused -> new FatFolder(ByteBuffer.wrap(new StoredFile("", 2 << 20, places(first)).read(volume))));
    }

    private List<Extent> places(int first) {
        return first == 0 ? List.of(layout.fixedRoot()) : table.places(first);
    }
}
