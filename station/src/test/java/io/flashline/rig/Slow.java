package io.flashline.rig;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Runs only with -Pslow. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {
    /** Whether a test of the lab needs the wide one. */
    boolean wideLab() default false;

    /** Whether it needs the one that has the package installed, under systemd. */
    boolean packagedLab() default false;
}
