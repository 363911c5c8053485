package io.flashline.cli;

import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;

/** Scripts depend on these. */
enum Exit {
    PASSED(0),
    FAILED(1),
    REFUSED(2),
    ERROR(3);

    private final int code;

    Exit(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    static Exit of(Cause why) {
        if (why == Cause.REFUSED || why == Cause.NO_ERASE_METHOD) {
            return REFUSED;
        }
        return why.outcome() == Outcome.FAIL ? FAILED : ERROR;
    }

    static Exit of(Run run) {
        return run.code() == null ? PASSED : of(Names.parse(Cause.class, run.code()));
    }
}
