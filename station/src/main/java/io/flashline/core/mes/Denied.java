package io.flashline.core.mes;

import java.io.IOException;

/** The station has no valid credentials. That is not an MES or a hub that is away, so no unit goes on with a mark. */
public final class Denied extends IOException {
    private static final long serialVersionUID = 1L;

    public Denied(String message) {
        super(message);
    }
}
