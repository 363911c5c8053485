package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record SheetPage(Frame frame, List<Group> groups) implements TemplateInstance {
    public record Group(String title, List<Symbol> symbols) {}
}
