package io.flashline.core.revisions;

import io.flashline.catalog.FormFactor;
import io.flashline.core.web.Forms;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.learn.Learner;
import io.flashline.learn.Meaning;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** What the page posts, for a preview and to save alike. */
public class LearnForm {
    @RestForm
    public @Nullable String part;

    @RestForm
    public @Nullable List<String> slot;

    @RestForm
    public @Nullable List<FileUpload> file;

    @RestForm
    public @Nullable String family;

    @RestForm("capacity-gb")
    public @Nullable String capacityGb;

    @RestForm("form-factor")
    public @Nullable String formFactor;

    @RestForm("smart-layout")
    public @Nullable String smartLayout;

    /** Each as ID=MEANING. */
    @RestForm
    public @Nullable List<String> attribute;

    /** The SHA-256 of the file that was shown, once the user saves it. */
    @RestForm
    public @Nullable String save;

    Learner.Request request() {
        return new Learner.Request(
                given(part).orElse(""),
                given(family).orElse(null),
                given(capacityGb).map(LearnForm::number).orElse(null),
                given(formFactor)
                        .map(name -> Names.parse(FormFactor.class, name))
                        .orElse(null),
                given(smartLayout).orElse(null),
                Meaning.byAttribute(all(attribute)));
    }

    boolean hasMeanings() {
        return !all(attribute).isEmpty();
    }

    List<String> slots() {
        return all(slot);
    }

    List<Upload> uploads() throws IOException {
        List<Upload> uploads = new ArrayList<>();
        for (FileUpload each : file == null ? List.<FileUpload>of() : file) {
            // A browser sends a nameless file where none was chosen.
            if (given(each.fileName()).isPresent()) {
                uploads.add(Forms.upload(each));
            }
        }
        return uploads;
    }

    private static BigDecimal number(String text) {
        BadInput.unless(text.matches("\\d{1,7}(\\.\\d{1,6})?"), "The capacity must be a number of GB, such as 16.");
        return new BigDecimal(text);
    }

    private static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).map(String::strip).filter(each -> !each.isEmpty());
    }

    private static List<String> all(@Nullable List<String> values) {
        return values == null
                ? List.of()
                : values.stream().filter(each -> !each.isBlank()).distinct().toList();
    }
}
