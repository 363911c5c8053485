package io.flashline.content;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes files into an ext4 with debugfs, which ends with 0 whatever happened. So every result is read back. */
record ExtFiles(CopyTools tools, ImageBytes onCard) {
    /** A write removes it. */
    private static final String CAPABILITY = "security.capability";

    void put(List<CardFile> given) throws IOException {
        BadInput.unless(e2fsck("-fn").exitCode() == 0, "Its file system has errors. Run e2fsck on the master.");
        List<CardFile> files = new ArrayList<>();
        for (CardFile file : given) {
            files.add(put(file));
        }
        // debugfs does not count what it writes in the quota files, and e2fsck does.
        if (e2fsck("-fn").exitCode() != 0) {
            Tool.Result mended = e2fsck("-fy");
            BadInput.unless(
                    e2fsck("-fn").exitCode() == 0, "Its file system was not clean afterwards: " + mended.output());
        }
        for (CardFile file : files) {
            readBack(file, "");
        }
    }

    private void readBack(CardFile file, String printed) throws IOException {
        Path back = tools.readBack();
        debugfs("dump " + onCard(file.path()) + " " + quoted(back));
        // A file that is kept inside its inode is dumped with all the room there.
        if (Files.exists(back)) {
            try (FileChannel dumped = FileChannel.open(back, StandardOpenOption.WRITE)) {
                dumped.truncate(stat(file.path()).map(ExtInode::bytes).orElse(0L));
            }
        }
        tools.requireReadBack(file, printed);
    }

    /** Returns the file with all that it now holds. */
    private CardFile put(CardFile given) throws IOException {
        String parent = "";
        for (String folder : given.folders()) {
            makeFolder(folder, parent, given);
            parent = folder;
        }
        Optional<ExtInode> found = stat(given.path());
        if (found.isPresent()) {
            requireWritable(given, found.get());
        }
        Optional<ExtInode> old = found.filter(inode -> inode.type().equals("regular"));
        String inherited = old.isPresent() ? old.get().owner() : ownerIn(parent);
        CardFile file = given.append() && old.isPresent() ? given.after(content(given, old.get())) : given;
        String owner = requireNonNullElse(file.owner(), inherited);
        // A new owner ends set-user-ID and set-group-ID.
        int mode = file.mode() != null
                ? Integer.parseInt(file.mode(), 8)
                : old.map(inode -> inode.mode() & (owner.equals(inherited) ? 07777 : 01777))
                        .orElse(file.secret() ? 0600 : 0644);
        List<String> attributes = old.stream()
                .flatMap(inode -> inode.attributes().stream())
                .filter(name -> !name.equals(CAPABILITY))
                .toList();
        String path = onCard(file.path());
        List<String> script = new ArrayList<>();
        attributes.forEach(name -> script.add("ea_get -r -f " + keptAs(name) + " " + path + " " + quoted(name)));
        found.ifPresent(replaced -> script.add("rm " + path));
        script.add("write " + quoted(tools.source(file)) + " " + path);
        attributes.forEach(name -> script.add("ea_set -r -f " + keptAs(name) + " " + path + " " + quoted(name)));
        script.add(settings(path, 0100000 | mode, owner));
        readBack(file, debugfs(String.join("\n", script)).replaceAll("(?m)^(debugfs|Allocated inode).*\n?", ""));
        ExtInode now = stat(file.path())
                .filter(inode -> inode.mode() == mode
                        && inode.owner().equals(owner)
                        && inode.attributes().containsAll(attributes))
                .orElseThrow(() -> new BadInput(file.path() + " did not take its mode, owner or attributes."));
        long flags = (old.isPresent() ? old.get() : stat(parent + "/.").orElseThrow()).flags() & ExtInode.KEPT_FLAGS;
        if (flags != 0) {
            debugfs("sif " + path + " flags " + (now.flags() | flags));
        }
        return file;
    }

    private void makeFolder(String folder, String parent, CardFile file) throws IOException {
        if (stat(folder + "/.").isEmpty()) {
            BadInput.unless(stat(folder).isEmpty(), "Its " + folder + " is not a folder.");
            String inherited = ownerIn(parent);
            int mode = 040755 | (stat(parent + "/.").orElseThrow().mode() & ExtInode.SET_GROUP_ID);
            debugfs("mkdir " + onCard(folder) + "\n"
                    + settings(onCard(folder), mode, requireNonNullElse(file.owner(), inherited)));
        }
    }

    /** Of what root makes in this folder. Throws if it could make nothing there. */
    private String ownerIn(String path) throws IOException {
        ExtInode folder = stat(path + "/.")
                .orElseThrow(() -> new BadInput("Its partition has no room for the folder " + path + "."));
        folder.obstacle().ifPresent(why -> {
            throw new BadInput("Its folder " + path + "/ " + why + ".");
        });
        return "0:" + ((folder.mode() & ExtInode.SET_GROUP_ID) != 0 ? folder.group() : "0");
    }

    private static void requireWritable(CardFile file, ExtInode old) {
        String its = "Its " + file.path();
        BadInput.unless(!old.isFolder(), its + " is a folder.");
        old.obstacle().ifPresent(why -> {
            throw new BadInput(its + " " + why + ".");
        });
        BadInput.unless(
                !old.isLink() || file.replaceLink(),
                its
                        + (old.links() > 1
                                ? " has a second name, a hard link, which would keep the old content."
                                : " is a symbolic link. Write to the file that it points at.")
                        + " To put a file of its own in its place, add replace-link: true.");
        BadInput.unless(
                file.mode() == null || !old.attributes().contains("system.posix_acl_access"),
                its + " has an ACL, so its mode cannot be set.");
    }

    /** The copy has none of a file's data, so that is fetched from the card first. */
    private byte[] content(CardFile file, ExtInode old) throws IOException {
        BadInput.unless(
                old.bytes() <= Upload.MOST_BYTES,
                "Its " + file.path() + " is too large to append to: the limit is 10 MiB.");
        try (FileChannel copy = FileChannel.open(tools.copy(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            Stream.ofNullable(ExtLayout.in(ImageBytes.of(copy))
                            .orElseThrow()
                            .files()
                            .get(old.number()))
                    .flatMap(stored -> stored.places().stream())
                    .forEach(place ->
                            SparseFiles.put(copy, place.offset(), onCard.read(place.offset(), (int) place.length())));
        }
        Path dumped = tools.readBack();
        debugfs("dump " + onCard(file.path()) + " " + quoted(dumped));
        return Arrays.copyOf(Files.readAllBytes(dumped), (int) old.bytes());
    }

    private static String settings(String path, int mode, String owner) {
        return "sif %1$s mode 0%2$o\nsif %1$s uid %3$s\nsif %1$s gid %4$s"
                .formatted(path, mode, owner.split(":", 2)[0], owner.split(":", 2)[1]);
    }

    private String keptAs(String attribute) {
        return quoted(tools.scratchFile(Digests.sha256(attribute)));
    }

    private Optional<ExtInode> stat(String path) throws IOException {
        return ExtInode.in(debugfs("stat " + onCard(path)));
    }

    private String debugfs(String script) throws IOException {
        return tools.run(
                        List.of(
                                Program.DEBUGFS.command(),
                                "-w",
                                "-f",
                                "-",
                                tools.copy().toString()),
                        script + "\n")
                .output();
    }

    private Tool.Result e2fsck(String options) throws IOException {
        return tools.run(List.of(Program.E2FSCK.command(), options, tools.copy().toString()), "");
    }

    /** The dot makes debugfs follow a folder that is a link, such as /lib. */
    private static String onCard(String path) {
        int name = path.lastIndexOf('/');
        return quoted(path.substring(0, name) + "/." + path.substring(name));
    }

    private static String quoted(Object path) {
        return '"' + path.toString().replace("\"", "\"\"") + '"';
    }
}
