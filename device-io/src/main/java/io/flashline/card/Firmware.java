package io.flashline.card;

import java.util.Optional;

/** A card's way of taking new firmware. Only a fresh identity shows whether the new version runs. */
public interface Firmware {
    /** Why this card, in this slot, cannot be sent an image of this size. It is asked before the first byte. */
    Optional<String> obstacle(int bytes);

    /** Sends the image and activates it. It cannot be cancelled. */
    void download(byte[] image, Meter meter);
}
