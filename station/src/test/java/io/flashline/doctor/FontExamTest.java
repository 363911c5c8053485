package io.flashline.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import org.junit.jupiter.api.Test;

class FontExamTest {
    @Test
    void namesAFontThatFontconfigListsForTheScriptOrSaysThatThereIsNone() {
        Needs.tools("fc-list");
        String fonts = Command.must("fc-list", ":charset=8ba2", "fullname");
        Needs.that(!fonts.isEmpty(), "no Chinese font is installed");
        assertThat(fonts).contains(FontExam.all().get(0).found().replaceAll("^Chinese is drawn with |\\.$", ""));
        assertThat(FontExam.of("Unassigned", "\u0378").level()).isEqualTo(Finding.Level.WARNING);
    }
}
