package io.flashline.core.slots;

/** What a slot is doing. */
public enum SlotPhase {
    EMPTY,
    READY,
    RUNNING,
    DONE,
    FAULT,
    OUT_OF_SERVICE
}
