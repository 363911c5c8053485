package io.flashline.core.store;

import java.util.List;
import java.util.Set;

/** A kind of document that is set at the hub, and copied to its managed stations. */
public interface HubManaged {
    String kind();

    /** At a hub, all that there are. It is asked once, for those from before the hub published this kind. */
    default List<Filing> all() {
        return List.of();
    }

    /** At a hub, whether this document goes to the stations. */
    default boolean isShared(String key) {
        return true;
    }

    /** At a station. It is given the same documents again after each start, and then files nothing. */
    void adopt(List<Filing> filings);

    /** At a station that has been given everything, with the keys of all that the hub has. */
    default void retireAllBut(Set<String> keys) {}
}
