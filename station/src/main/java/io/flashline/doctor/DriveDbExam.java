package io.flashline.doctor;

import io.flashline.smart.DriveDb;

/** Whether the wear of cards that the catalog has no layout for can be read. */
final class DriveDbExam {
    private DriveDbExam() {}

    static Finding of(DriveDb drives) {
        return drives.problem()
                .map(problem -> Finding.warning(
                        "drivedb",
                        problem + " Most makers' life left and data written cannot be read without it.",
                        "apt install smartmontools, then systemctl mask --now smartmontools"))
                .orElseGet(() ->
                        Finding.ok("drivedb", drives.file() + " lists " + drives.families() + " drive families."));
    }
}
