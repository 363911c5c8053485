package io.flashline.access;

import java.util.Set;

/** Whoever a session or a token stands for. */
record Caller(String name, Set<String> rights) {}
