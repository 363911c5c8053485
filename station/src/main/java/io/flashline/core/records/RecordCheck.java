package io.flashline.core.records;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Reads all of a line PC's or a hub's records. */
@FunctionalInterface
public interface RecordCheck {
    /** The first is the earliest place that is not whole. Empty if all is. */
    List<String> faults() throws IOException, SQLException;
}
