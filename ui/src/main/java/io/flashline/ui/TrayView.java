package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record TrayView(List<Link> good, List<Link> bad, List<Field> slots, List<Symbol> codes)
        implements TemplateInstance {}
