package io.flashline.core.setup;

import io.flashline.disk.Port;
import java.util.Map;
import java.util.Optional;

/**
 * What the command line hands to the server. It is fired as an event when the database has recovered.
 *
 * @param ports by slot name
 * @param recovery what was done about a damaged database
 * @param resetAdmin whether to make a new one-time password for the user admin
 * @param history whether an empty demo is given a past
 */
public record Launch(
        Setup setup, Map<String, Port> ports, Optional<String> recovery, boolean resetAdmin, boolean history) {}
