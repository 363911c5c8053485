package io.flashline.card;

/** A card's password. */
public interface Lock {
    boolean isSet();

    /** Whether the card takes no change of password until its power has been off. */
    boolean isFrozen();

    /** Tries the password once, and throws unless it is gone. */
    void remove(String password);
}
