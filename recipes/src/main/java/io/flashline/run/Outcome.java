package io.flashline.run;

/** PASS needs evidence from every step. FAIL blames the unit, and ERROR the station, slot or adapter. */
public enum Outcome {
    PASS,
    FAIL,
    ERROR,
    ABORTED;

    /** Whether it says anything about the unit. */
    public boolean judges() {
        return this == PASS || this == FAIL;
    }
}
