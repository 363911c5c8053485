package io.flashline.content;

import io.flashline.files.BadInput;
import java.time.Duration;

/** The outside programs that make and edit file systems. */
public enum Program {
    /** No longer used. */
    SFDISK("sfdisk", "fdisk"),
    MKFS_FAT("mkfs.fat", "dosfstools"),
    /** No longer used. */
    MCOPY("mcopy", "mtools"),
    MKFS_EXFAT("mkfs.exfat", "exfatprogs"),
    MKE2FS("mke2fs", "e2fsprogs"),
    DEBUGFS("debugfs", "e2fsprogs"),
    E2FSCK("e2fsck", "e2fsprogs"),
    RESIZE2FS("resize2fs", "e2fsprogs");

    /** How long one of them may take. */
    static final Duration PATIENCE = Duration.ofMinutes(30);

    private final String command;
    private final String debianPackage;

    Program(String command, String debianPackage) {
        this.command = command;
        this.debianPackage = debianPackage;
    }

    public String command() {
        return command;
    }

    public String debianPackage() {
        return debianPackage;
    }

    /** Throws BadInput, with the package to install, if it is missing. */
    public void require() {
        BadInput.unless(
                Tool.find(command).isPresent(),
                "this needs the program " + command + ". Install the package " + debianPackage + ".");
    }
}
