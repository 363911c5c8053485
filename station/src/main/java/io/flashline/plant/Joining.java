package io.flashline.plant;

/** What a station joins its hub with. */
public record Joining(String station, String tokenHash, String key) {}
