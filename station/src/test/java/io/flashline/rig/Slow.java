package io.flashline.rig;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Runs only with -Pslow. A test of the lab then gets the wide one. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
