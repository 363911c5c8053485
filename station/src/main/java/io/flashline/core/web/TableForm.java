package io.flashline.core.web;

import io.flashline.files.Choices;
import io.flashline.files.Upload;
import java.io.IOException;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** What the form of an import posts: the file, each time anew, and what has been chosen in its preview. */
public class TableForm {
    @RestForm
    public @Nullable FileUpload file;

    @RestForm
    public boolean confirm;

    @RestForm
    public @Nullable List<String> column;

    @RestForm
    public @Nullable String encoding;

    @RestForm
    public @Nullable String sheet;

    @RestForm("date-order")
    public @Nullable String dateOrder;

    @RestForm("decimal-mark")
    public @Nullable String decimalMark;

    public Upload upload() throws IOException {
        return Forms.upload(file);
    }

    public Choices choices() {
        return Choices.parse(column == null ? List.of() : column, encoding, sheet, dateOrder, decimalMark);
    }
}
