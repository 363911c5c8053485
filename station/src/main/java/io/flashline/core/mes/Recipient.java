package io.flashline.core.mes;

import java.io.IOException;

/** Takes the outbox's runs for one destination. */
public interface Recipient {
    Destination destination();

    /** The exception's message is fit to show. */
    Http.Answer send(String document) throws IOException;
}
