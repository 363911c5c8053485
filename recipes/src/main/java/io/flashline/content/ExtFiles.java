package io.flashline.content;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes files into an ext4 with debugfs, which ends with 0 whatever happened. So every result is read back. */
record ExtFiles(CopyTools tools) {
    private static final Pattern STAT = Pattern.compile(
            "(?s)Inode: \\d+\\s+Type: (.+?)\\s+Mode:\\s+(\\d+).*?User:\\s+(\\d+)\\s+Group:\\s+(\\d+).*?Size: (\\d+)");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("(?m)^  ((?:security|user|trusted)\\.[\\w.-]+|system\\.posix_acl_access) \\(\\d+\\)");

    /** {@code attributes} are the names of its extended ones, such as its SELinux label. */
    private record Inode(String type, int mode, String owner, long bytes, List<String> attributes) {}

    void put(List<CardFile> files) throws IOException {
        BadInput.unless(e2fsck("-fn").exitCode() == 0, "Its file system has errors. Run e2fsck on the master.");
        for (CardFile file : files) {
            put(file);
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

    private void put(CardFile file) throws IOException {
        for (String folder : file.folders()) {
            if (stat(folder + "/.").isEmpty()) {
                BadInput.unless(stat(folder).isEmpty(), "Its " + folder + " is not a folder.");
                debugfs("mkdir " + onCard(folder));
            }
        }
        String path = onCard(file.path());
        Optional<Inode> found = stat(file.path());
        BadInput.unless(
                found.filter(inode -> inode.type.equals("directory")).isEmpty(),
                "Its " + file.path() + " is a folder.");
        Optional<Inode> old = found.filter(inode -> inode.type.equals("regular"));
        int mode = file.mode() != null
                ? Integer.parseInt(file.mode(), 8)
                : old.map(Inode::mode).orElse(file.secret() ? 0600 : 0644);
        String owner = requireNonNullElse(file.owner(), old.map(Inode::owner).orElse("0:0"));
        List<String> attributes = old.map(Inode::attributes).orElse(List.of());

        List<String> script = new ArrayList<>();
        attributes.forEach(
                name -> script.add("ea_get -r -f " + quoted(tools.scratchFile(name)) + " " + path + " " + name));
        found.ifPresent(replaced -> script.add("rm " + path));
        script.add("write " + quoted(tools.source(file)) + " " + path);
        attributes.forEach(
                name -> script.add("ea_set -r -f " + quoted(tools.scratchFile(name)) + " " + path + " " + name));
        script.add("sif " + path + " mode 0" + Integer.toOctalString(0100000 | mode));
        script.add("sif " + path + " uid " + owner.split(":", 2)[0]);
        script.add("sif " + path + " gid " + owner.split(":", 2)[1]);
        String complaints = debugfs(String.join("\n", script)).replaceAll("(?m)^(debugfs|Allocated inode).*\n?", "");
        readBack(file, complaints);
        BadInput.unless(
                stat(file.path())
                        .filter(now ->
                                now.mode == mode && now.owner.equals(owner) && now.attributes.containsAll(attributes))
                        .isPresent(),
                file.path() + " did not take its mode, owner or attributes.");
    }

    private void readBack(CardFile file, String printed) throws IOException {
        Path back = tools.readBack();
        debugfs("dump " + onCard(file.path()) + " " + quoted(back));
        // A file that is kept inside its inode is dumped with all the room there.
        if (Files.exists(back)) {
            try (FileChannel dumped = FileChannel.open(back, StandardOpenOption.WRITE)) {
                dumped.truncate(stat(file.path()).map(Inode::bytes).orElse(0L));
            }
        }
        tools.requireReadBack(file, printed);
    }

    // What it prints can hold a small file's bytes, so it goes no further than here.
    private Optional<Inode> stat(String path) throws IOException {
        String printed = debugfs("stat " + onCard(path));
        Matcher inode = STAT.matcher(printed);
        return inode.find()
                ? Optional.of(new Inode(
                        inode.group(1),
                        Integer.parseInt(inode.group(2), 8),
                        inode.group(3) + ":" + inode.group(4),
                        Long.parseLong(inode.group(5)),
                        ATTRIBUTE
                                .matcher(printed)
                                .results()
                                .map(name -> name.group(1))
                                .toList()))
                : Optional.empty();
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
