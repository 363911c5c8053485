package io.flashline.core.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whoever a session or a token stands for. {@code token} is the hash of the token, if it is one, and {@code station} the one that it is bound to. */
record Caller(
        String name,
        Set<String> rights,
        @Nullable String token,
        @Nullable String station,
        @Nullable String language) {
    Caller(String name, Set<String> rights, String token, @Nullable String station) {
        this(name, rights, token, station, null);
    }
}
