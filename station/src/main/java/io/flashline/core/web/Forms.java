package io.flashline.core.web;

import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import jakarta.ws.rs.core.MultivaluedMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Reading what a browser posts. */
public final class Forms {
    private Forms() {}

    /** A form's fields as a record, read as a row of a table would be. */
    public static <T> T bind(MultivaluedMap<String, String> form, Class<T> type) {
        Map<String, Object> fields = new LinkedHashMap<>();
        form.forEach((name, values) -> fields.put(name, values.size() == 1 ? values.get(0) : values));
        return Binder.bind(Tree.of("Not saved", fields), type);
    }

    public static Upload upload(@Nullable FileUpload file) throws IOException {
        if (file == null || file.size() == 0) {
            throw new BadInput("Choose a file that is not empty.");
        }
        return new Upload(
                file.fileName().replaceFirst("(?s).*[/\\\\]", ""),
                Files.readAllBytes(file.uploadedFile()),
                Path.of(""));
    }
}
