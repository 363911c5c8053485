package io.flashline.helper;

import io.flashline.disk.internal.HelperLink;
import java.io.IOException;
import java.util.List;

/** One connection's work. */
interface Service {
    List<String> answer(HelperLink.Verb verb, List<String> texts) throws IOException;

    /** The station has gone while an answer was being worked out. Another thread calls it. */
    default void abandon() {}

    default void close() {}
}
