package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record UsersPage(Frame frame, Grid users, Grid tokens, List<Field> languages) implements TemplateInstance {}
