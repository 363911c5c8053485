package io.flashline.core.web;

import java.io.IOException;
import java.util.Set;

/** What this process is: a line PC or a hub. Each build has one implementation. */
public interface StationRole {
    /** The paths of the menu that only the other role has. */
    Set<String> lacks();

    /** Whether the pages must say that the runs are simulated. */
    boolean isSimulated(boolean signedIn);

    default String cookieEnding(int port) {
        return Integer.toString(port);
    }

    /** Brings the database up to date, before anything reads it. */
    default void recover() throws IOException {}

    default void open() {}

    default void close() {}
}
