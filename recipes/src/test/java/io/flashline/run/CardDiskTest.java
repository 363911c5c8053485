package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class CardDiskTest {
    /** A default method answers that the disk lacks something, whatever the real disk has. */
    @Test
    void leavesNoMethodOfTheDiskAtItsDefault() {
        assertThat(CardDisk.class.getMethods()).filteredOn(Method::isDefault).isEmpty();
    }
}
