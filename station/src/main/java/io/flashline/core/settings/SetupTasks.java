package io.flashline.core.settings;

import io.flashline.core.access.Users;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.store.Runs;
import io.flashline.core.web.StationRole;
import io.flashline.ui.Link;
import jakarta.inject.Singleton;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a new station still needs. */
@Singleton
record SetupTasks(Setup setup, StationRole role, StationSlots slots, Users users, Runs runs) {
    List<Link> left() {
        boolean line = !role.lacks().contains("/slots");
        boolean fresh = runs.lastSeq() == 0;
        Settings settings = setup.settings();
        List<Link> tasks = new ArrayList<>();
        add(tasks, line && slots.all().isEmpty(), "Teach the slots", "/slots/teach");
        add(tasks, !line && fresh, "Join a station", "/stations");
        add(tasks, users.all().size() < 2, "Add an operator, with a badge", "/users");
        add(
                tasks,
                line
                        && Optional.ofNullable(settings.backup().folder())
                                .filter(Files::isWritable)
                                .isEmpty(),
                "Put the backup on another disk",
                "#backup");
        add(tasks, line && fresh && settings.printer() == null, "Add a label printer, if you have one", "#printer");
        add(
                tasks,
                fresh && settings.mes().results() == null && settings.hub() == null,
                line ? "Connect the MES or a hub, if you have one" : "Connect the MES, if you have one",
                "#mes");
        add(tasks, fresh, "Find or learn your first part", "/parts");
        return tasks;
    }

    private static void add(List<Link> tasks, boolean needed, String text, String page) {
        if (needed) {
            tasks.add(new Link(text, page));
        }
    }
}
