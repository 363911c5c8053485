package io.flashline.core.alerts;

import io.flashline.files.Names;

/** Something that needs a person. The {@code key} stays the same for as long as it lasts. */
record Alert(Kind kind, String subject, String text) {
    enum Kind {
        ORDER_STOPPED,
        SLOT_OUT_OF_SERVICE,
        BACKUP_FAILED,
        OUTBOX_STUCK,
        YIELD_OUT_OF_CONTROL,
        TEST
    }

    String key() {
        return Names.of(kind) + " " + subject;
    }
}
