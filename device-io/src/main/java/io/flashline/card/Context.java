package io.flashline.card;

import java.util.Set;

/** What a driver needs from whoever uses the card. */
public interface Context {
    /** Knows no family, changes nothing and hears nothing. */
    Context NONE = new Context() {};

    default Set<Quirk> quirksOf(Identity card) {
        return Set.of();
    }

    /** Whether health reporting may be switched on, where it is off. */
    default boolean mayEnableHealth() {
        return false;
    }

    /** A detail for the record. */
    default void note(String note) {}

    /** Something that a reader of the verdict must know. */
    default void mark(String mark) {}
}
