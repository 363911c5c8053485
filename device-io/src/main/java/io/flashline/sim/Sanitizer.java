package io.flashline.sim;

import io.flashline.sim.TaskFile.Answer;

/** A simulated card's SANITIZE feature set. */
final class Sanitizer {
    private final CardSpec spec;
    private final Media media;
    private final EraseClock clock;
    private boolean completed;
    private boolean failed;

    Sanitizer(CardSpec spec, Media media) {
        this.spec = spec;
        this.media = media;
        clock = new EraseClock(spec.faults());
    }

    boolean running() {
        return clock.running();
    }

    Answer execute(TaskFile task, boolean locked) {
        if (task.features() == 0) {
            if (running()) {
                return Answer.of(0x4000, clock.progress());
            }
            // A failure is reported once, so that the next run can start again.
            Answer status =
                    failed ? new Answer(0x51, 0x04, 0, 1, new byte[0]) : Answer.of(completed ? 0x8000 : 0, 0xFFFF);
            failed = false;
            return status;
        }
        boolean block = task.features() == 0x12 && task.lba() == 0x426B4572L;
        boolean crypto = task.features() == 0x11 && task.lba() == 0x43727970L;
        boolean overwrite = task.features() == 0x14 && task.lba() >> 32 == 0x4F57;
        if (running() || locked || !(block || crypto || overwrite)) {
            return Answer.ABORTED;
        }
        completed = crypto ? media.changeKey() : media.erase(0, spec.sectors(), overwrite ? (int) task.lba() : 0);
        failed = !completed;
        clock.start(spec.eraseTime());
        return Answer.DONE;
    }
}
