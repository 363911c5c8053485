package io.flashline.recipe;

import java.time.Instant;
import java.util.List;
import java.util.SortedMap;

/**
 * One version of a recipe that was made on the page. It never changes.
 *
 * @param hash the SHA-256 of the text, as runs give it
 * @param named the library's files and folders that the text names
 * @param files the SHA-256 of each file among and below those
 */
public record Release(
        String name,
        int version,
        String text,
        String hash,
        String releasedBy,
        Instant releasedAt,
        String note,
        List<String> named,
        SortedMap<String, String> files) {
    /** As an order pins it, and as its runs name it: kiosk@3. */
    public String id() {
        return name + "@" + version;
    }

    public boolean names(String file) {
        return named.stream().anyMatch(path -> file.equals(path) || file.startsWith(path + "/"));
    }
}
