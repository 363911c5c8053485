package io.flashline.content;

/** The outside programs that formatting uses. */
public enum Program {
    SFDISK("sfdisk", "fdisk"),
    MKFS_FAT("mkfs.fat", "dosfstools"),
    MCOPY("mcopy", "mtools"),
    MKFS_EXFAT("mkfs.exfat", "exfatprogs"),
    MKE2FS("mke2fs", "e2fsprogs");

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
}
