package io.flashline.access;

/** Fired so that nothing more is started in this user's name. */
public record SignedOut(String user) {}
