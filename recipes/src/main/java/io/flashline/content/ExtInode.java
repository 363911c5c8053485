package io.flashline.content;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What debugfs says of one inode. What it prints can hold a small file's bytes, so that goes no further than here.
 *
 * @param attributes the names of its extended ones, such as its SELinux label
 */
record ExtInode(
        long number,
        String type,
        int mode,
        long flags,
        String user,
        String group,
        long bytes,
        int links,
        List<String> attributes) {
    private static final Pattern STAT = Pattern.compile(
            "(?s)Inode: (\\d+)\\s+Type: (.+?)\\s+Mode:\\s+(\\d+)\\s+Flags: 0x(\\p{XDigit}+).*?User:\\s+(\\d+)\\s+Group:\\s+(\\d+).*?Size: (\\d+).*?Links: (\\d+)");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("(?m)^  ((?:security|user|trusted)\\.\\S+|system\\.posix_acl_\\w+) \\(\\d+\\)");
    static final int SET_GROUP_ID = 02000;
    /** Sync, no dump, no access time and journalled data: what chattr sets, and a write leaves alone. */
    static final long KEPT_FLAGS = 0x8 | 0x40 | 0x80 | 0x4000;

    private static final long IMMUTABLE = 0x10;
    private static final long APPEND_ONLY = 0x20;
    private static final long ENCRYPTED = 0x800;
    private static final long VERITY = 0x100000;
    private static final long CASE_FOLDED = 0x40000000;

    static Optional<ExtInode> in(String printed) {
        return STAT.matcher(printed)
                .results()
                .findFirst()
                .map(inode -> new ExtInode(
                        Long.parseLong(inode.group(1)),
                        inode.group(2),
                        Integer.parseInt(inode.group(3), 8),
                        Long.parseLong(inode.group(4), 16),
                        inode.group(5),
                        inode.group(6),
                        Long.parseLong(inode.group(7)),
                        Integer.parseInt(inode.group(8)),
                        ATTRIBUTE
                                .matcher(printed)
                                .results()
                                .map(name -> name.group(1))
                                .toList()));
    }

    String owner() {
        return user + ":" + group;
    }

    boolean isFolder() {
        return type.equals("directory");
    }

    /** Why its content cannot be changed from outside its own system. */
    Optional<String> seal() {
        if ((flags & (ENCRYPTED | VERITY)) != 0) {
            return Optional.of("is encrypted, or sealed by fs-verity");
        }
        return attributes.stream()
                .filter(List.of("security.ima", "security.evm")::contains)
                .findFirst()
                .map(name -> "is signed by " + name + ", which would no longer fit");
    }

    /** Why it cannot be written to, or for a folder added to, as the kernel would do it. */
    Optional<String> obstacle() {
        if ((flags & (IMMUTABLE | APPEND_ONLY)) != 0) {
            return Optional.of("is immutable or append-only");
        }
        if (isFolder()) {
            return Optional.of("has a default ACL, encryption or case folding, which the station cannot pass on")
                    .filter(why -> (flags & (ENCRYPTED | CASE_FOLDED)) != 0
                            || attributes.contains("system.posix_acl_default"));
        }
        return seal().or(() -> Optional.of("is a " + type + ", not a file")
                .filter(why -> !type.equals("regular") && !type.equals("symlink")));
    }

    boolean isLink() {
        return type.equals("symlink") || (!isFolder() && links > 1);
    }
}
