package io.flashline.core.store;

/**
 * Keeps one kind of {@link Filing} in a table of its own. To change such a table, file a document: the journal is the
 * record, and the table can be rebuilt from it.
 */
public interface Projection {
    String kind();

    /** Called inside the transaction that indexes the filing. */
    void put(Filing filing);
}
